import { expect, it } from "vitest";
import { withBrowser } from "./support/browser.ts";
import { startDev } from "./support/cluster.ts";

const openPage = withBrowser();

it("creates a VM from the documentation page, which asks no other host for anything", async () => {
  const { url, client } = await startDev({ runtime: "synthetic", args: ["--api-prefix", "api"] });
  const page = await openPage();
  const [requested, errors] = [[], []];
  page.on("request", (request) => requested.push(request.url()));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  await page.goto(`${url}/v1`);
  await page.getByText("Create a VM").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.getByRole("button", { name: "Execute" }).click();

  await expect.poll(() => client.vms.list()).toMatchObject([{ name: "sonoma" }]);
  expect(requested.filter((each) => !each.startsWith(url) && !each.startsWith("data:"))).toEqual(
    [],
  );
  expect(errors).toEqual([]);
});
