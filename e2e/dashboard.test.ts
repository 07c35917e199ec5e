import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { withBrowser } from "./support/browser.ts";
import { IMAGE, startDev } from "./support/cluster.ts";
import { startInProcess } from "./support/in-process.ts";
import { needs } from "./support/needs.ts";
import { proxyLocation, startNginx } from "./support/nginx.ts";
import { startProduction } from "./support/production.ts";

const openPage = withBrowser();

const HOSTILE = `<img src=x onerror=alert(1)><b>bold</b>`;

/** Also collects what the page throws, and what its content security policy blocks. */
async function visit(url, options) {
  const page = await openPage({ ignoreHTTPSErrors: true, ...options });
  const [faults, requested] = [[], []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (line) => /Security Policy|Trusted/.test(line.text()) && faults.push(line.text()),
  );
  page.on("request", (request) => requested.push(request.url()));
  const response = await page.goto(url);
  return { page, faults, requested, response };
}

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const shows = (locator, text) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n")).toContain(text);
const card = (page, name) => page.getByRole("region", { name, exact: true });
const heading = (page) => page.locator(".heading");
const focused = (page) => page.locator(":focus");

async function signIn(page, { name, token }) {
  await page.getByLabel("Service account").fill(name);
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
}

/** A headless browser shows every tab. */
const setHidden = (page, value) =>
  page.evaluate((hidden) => {
    Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, value);

async function expectShell(page) {
  await shows(card(page, "Console"), "Connected");
  await page.keyboard.type(`printf '\\033[38;2;1;2;3m%s\\n' $((6 * 7))`);
  await page.keyboard.press("Enter");
  const answer = page.locator(".xterm-rows span", { hasText: /^42$/ });
  // Both come from styles that xterm.js would write inline.
  await expect
    .poll(() =>
      answer.evaluate((span) => [getComputedStyle(span).color, getComputedStyle(span).fontSize]),
    )
    .toEqual(["rgb(1, 2, 3)", "13px"]);
}

it("takes a VM from creation to deletion under `orchard dev` and a prefix", async () => {
  const { url, dev, client } = await startDev({ args: ["--api-prefix", "api"] });
  await dev.until(new RegExp(`Dashboard: ${url}/ui/\n`));
  const { page, faults, requested, response } = await visit(`${url}/ui`);
  expect(response.headers()["content-security-policy"]).toMatch(/^default-src 'none'(?!.*unsafe)/);
  await shows(card(page, "Queue"), "No VM is waiting");

  await button(page, "Create VM").click();
  await page.getByLabel("Name").fill(HOSTILE);
  await page.getByText("More options").click();
  await page.getByLabel("Tags").fill(`note=${HOSTILE}`);
  await page.getByLabel("Startup script").fill(`echo '${HOSTILE}'`);
  await button(page, "Create").click();
  await shows(page.getByRole("alert"), `"${HOSTILE}" may hold only letters`);
  await page.getByLabel("Name").fill("javascript:vm");
  await button(page, "Create").click();

  await shows(heading(page), "ready");
  await shows(page.getByRole("log"), HOSTILE);
  await shows(card(page, "Details"), `note=${HOSTILE}`);
  await shows(card(page, "Timeline"), "Placed on worker");
  expect(await page.locator("main img, main b").count()).toBe(0);

  const terminalFiles = () => requested.filter((each) => each.includes("/assets/shell-"));
  expect(terminalFiles()).toEqual([]);
  await link(page, "Terminal").click();
  await expectShell(page);
  expect(terminalFiles()).not.toEqual([]);
  await page.keyboard.type("exit 3\n");
  await shows(card(page, "Console"), "exited with code 3");
  await page.keyboard.press("Shift+Tab");
  await shows(focused(page), "Terminal");

  await button(page, "Stop").click();
  await shows(heading(page), "stopped");
  await button(page, "Start").click();
  await shows(heading(page), "ready");
  await button(page, "Delete").click();
  await button(page, "Delete VM").click();
  await shows(page.locator("main"), "No VMs yet");
  expect(await client.vms.list()).toEqual([]);
  expect(requested.filter((each) => !each.startsWith(url))).toEqual([]);
  expect(faults).toEqual([]);
});

it("keeps every view live, through a restart of the controller and in many tabs", async () => {
  const { url, client, addWorker, stopController, restartController } = await startInProcess();
  await addWorker();
  await client.vms.create({ name: "first", image: IMAGE, startupScript: { content: "one" } });
  await client.vms.create({ name: "picky", image: IMAGE, labels: { model: HOSTILE } });
  const { page, faults } = await visit(`${url}/ui/`);
  await shows(card(page, "Slots"), "1 used1 free0 unavailable");
  await shows(card(page, "VMs by status"), "1 ready0 starting1 waiting");
  await shows(card(page, "Queue"), `the label model=${HOSTILE}`);
  await shows(card(page, "Wait for a worker"), "Last 1 VM placed");

  await link(page, "Workers").click();
  await button(page, "Pause").click();
  await shows(page.locator("tbody"), "paused");
  await button(page, "Resume").click();
  await shows(page.locator("tbody"), "online");
  await link(page, "Pools").click();
  await shows(page.locator("main"), "No pools yet");
  await client.pools.create({ name: "warm", size: 1, template: { image: IMAGE } });
  await link(page, "warm").click();
  await shows(heading(page), "full");
  await client.images.create({ name: "base", image: IMAGE });
  await page.goto(`${url}/ui/#/images/base`);
  await shows(card(page, "Workers"), "macready");

  await link(page, "VMs").click();
  await link(page, "picky").waitFor();
  await stopController();
  await shows(page.getByRole("banner"), "Reconnecting");
  await link(page, "Pools").click();
  await shows(page.getByRole("alert"), "Could not load this");
  await restartController();
  await client.vm("picky").delete();
  await link(page, "VMs").click();
  await shows(page.getByRole("banner"), "Live");
  await link(page, "picky").waitFor({ state: "detached" });

  const streamsHeld = () => page.evaluate(async () => (await navigator.locks.query()).held.length);
  await setHidden(page, true);
  await expect.poll(streamsHeld).toBe(0);
  await client.vms.create({ name: "unseen", image: IMAGE, labels: { model: "none" } });
  await setHidden(page, false);
  await link(page, "unseen").waitFor();
  expect(await streamsHeld()).toBe(1);

  // Each wants two streams, and the browser has six connections for them all.
  let tab = page;
  for (let count = 0; count < 4; count++) {
    tab = await page.context().newPage();
    await tab.goto(`${url}/ui/#/vms/first`);
    await shows(tab.getByRole("log"), "one");
  }
  const body = JSON.stringify([{ kind: "log_line", payload: "two" }]);
  await fetch(`${url}/v1/vms/first/events`, { method: "POST", body });
  await expect.poll(() => tab.locator("[role=log] span").allTextContents()).toEqual(["one", "two"]);
  await button(tab, "Stop").click();
  await shows(heading(tab), "stopped");
  expect(faults).toEqual([]);
});

it("draws a window of 5,000 VMs, all within reach of the keyboard, on a phone too", async () => {
  const { url, client } = await startInProcess();
  const names = Array.from({ length: 5_000 }, (_, index) => `vm-${index}`).values();
  const createAll = async () => {
    for (const name of names) await client.vms.create({ name, image: IMAGE });
  };
  await client.vms.create({ name: names.next().value, image: IMAGE, tags: { a: "oldest" } });
  await Promise.all(Array.from({ length: 50 }, createAll));
  const { page } = await visit(`${url}/ui/#/vms`, { viewport: { width: 360, height: 700 } });
  await shows(heading(page), "5,000");

  for (const key of ["/", "ArrowDown", "End"]) await page.keyboard.press(key);
  await expect.poll(() => focused(page).textContent()).toBe("vm-0");
  expect((await focused(page).boundingBox()).y).toBeLessThan(700);
  expect(await page.getByRole("row").count()).toBeLessThan(60);
  expect(await page.locator("main").evaluate((main) => main.scrollWidth)).toBe(360);

  await page.keyboard.type("/a=OLDEST");
  await page.reload();
  await shows(heading(page), "1 of 5,000");
  for (const key of ["/", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await shows(page.locator("h1"), "vm-0");

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await button(page, "Switch between light and dark").press("Enter");
  expect(await background()).toBe(light);
});

describe("with authentication", () => {
  it("offers what an account's roles allow, until it is deleted or signs out", async () => {
    const { url, client, admin } = await startProduction();
    await client.vms.create({ name: "vm", image: IMAGE });
    const viewer = await client.serviceAccounts.create({ name: "viewer", roles: ["compute:read"] });
    const { page, faults } = await visit(`${url}/ui/#/vms/vm`);
    await signIn(page, { ...viewer, token: "wrong" });
    await shows(page.getByRole("alert"), "name or token is wrong");
    await signIn(page, viewer);
    await link(page, "Log").waitFor();
    expect(await page.context().cookies()).toMatchObject([
      { httpOnly: true, secure: true, sameSite: "Strict", path: "/v1" },
    ]);
    expect(await page.locator("main button").count()).toBe(0);
    expect(await link(page, "Terminal").count()).toBe(0);

    await client.serviceAccount("viewer").delete();
    await signIn(page, admin);
    await button(page, "Delete").waitFor();
    const otherTab = await page.context().newPage();
    await otherTab.goto(`${url}/ui/`);
    await shows(otherTab.getByRole("banner"), "Live");
    await button(page, "Sign out").click();
    for (const tab of [page, otherTab]) await button(tab, "Sign in").waitFor();
    expect(await page.context().cookies()).toEqual([]);
    expect(faults).toEqual([]);
  });

  describe("behind a proxy that strips a prefix", () => {
    needs("nginx");

    it("opens a terminal, and lets no page on another port use the cookie", async () => {
      const { url, client, admin, addWorker } = await startProduction();
      await addWorker();
      await client.vms.create({ name: "vm", image: IMAGE });
      const proxy = await startNginx({ server: proxyLocation("/orchard/", url), tls: false });
      const { page } = await visit(`${proxy.url}/orchard/ui#/vms/vm/terminal`);
      await signIn(page, admin);
      await expectShell(page);

      const neighbour = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
      onTestFinished(() => void neighbour.close().closeAllConnections());
      await once(neighbour, "listening");
      const foreign = await page.context().newPage();
      await foreign.goto(`http://127.0.0.1:${neighbour.address().port}`);

      const api = `${proxy.url}/orchard/v1`;
      async function tryCookie(from) {
        const statuses = [];
        for (const init of [{}, { method: "POST", body: '{"name": "made", "image": "any"}' }]) {
          const options = { ...init, mode: "no-cors", credentials: "include" };
          const reply = from.waitForResponse(`${api}/vms`);
          await from.evaluate((call) => fetch(...call).then(() => {}), [`${api}/vms`, options]);
          statuses.push((await reply).status());
        }
        const socket = await from.evaluate(
          (address) =>
            new Promise((resolve) => {
              const tell = ({ type }) => resolve(type);
              Object.assign(new WebSocket(address), { onopen: tell, onerror: tell });
            }),
          `${api.replace("http", "ws")}/vms/vm/exec?command=true`,
        );
        return [...statuses, socket];
      }
      // 403 and not 401: the browser did send the cookie.
      expect(await tryCookie(foreign)).toEqual([403, 403, "error"]);
      expect(await tryCookie(page)).toEqual([200, 200, "open"]);
    });
  });
});
