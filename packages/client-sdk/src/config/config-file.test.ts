import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { readConfig, saveContext, updateConfig } from "./config-file.ts";
import { orchardHome } from "./home.ts";
import { resolveEndpoint } from "./resolve-endpoint.ts";

function aHome(content?: string | Buffer) {
  const home = mkdtempSync(join(tmpdir(), "orchard-config-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const path = join(home, ".orchard/orchard.yml");
  if (content !== undefined) {
    mkdirSync(join(home, ".orchard"));
    writeFileSync(path, content);
  }
  return { home, path, env: { ORCHARD_HOME: home } };
}

const FILE = `# my clusters
default-context: prod
colour: green
contexts:
  prod:
    url: https://prod.example.com:6120/api/ # behind nginx
    serviceAccountName: ci
    serviceAccountToken: 007
    team: mobile
  1.10:
    url: http://old.example.com
`;

describe("choosing the controller", () => {
  it("is the local one without a file, and writes none", async () => {
    const { home, env } = aHome();
    expect((await resolveEndpoint({ env })).url).toBe("http://127.0.0.1:6120");
    expect(readdirSync(home)).toEqual([]);
  });

  it.each([
    ["UTF-8", FILE],
    ["UTF-16 with CRLF", Buffer.from(`\ufeff${FILE.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("is the default context of a file in %s", async (_, content) => {
    expect(await resolveEndpoint(aHome(content))).toMatchObject({
      url: "https://prod.example.com:6120/api",
      credentials: { name: "ci", token: "007" },
    });
  });

  it("lets each variable override its field, even with nothing", async () => {
    const env = {
      ...aHome(FILE).env,
      ORCHARD_URL: " http://other:1\r",
      ORCHARD_SERVICE_ACCOUNT_TOKEN: "",
    };
    expect(await resolveEndpoint({ env })).toEqual({
      url: "http://other:1",
      credentials: { name: "ci", token: "" },
    });
  });

  it("puts a named context, and a given URL, above the variables", async () => {
    const env = { ...aHome(FILE).env, ORCHARD_URL: "http://other:1" };
    expect((await resolveEndpoint({ env, context: "1.10" })).url).toBe("http://old.example.com");
    expect(await resolveEndpoint({ ...aHome("{{"), url: "http://given:2" })).toEqual({
      url: "http://given:2",
    });
  });

  it.each([
    [FILE, { context: "constructor" }, {}, /no context "constructor": use one of prod, 1.10/],
    [FILE, {}, { ORCHARD_URL: "host:6120" }, /ORCHARD_URL is "host:6120", but must be a URL/],
    [
      "a: 1\nserviceAccountToken: [secret",
      {},
      {},
      /orchard.yml is not valid YAML at line 2: mend or remove it$/,
    ],
    ["contexts: [a]", {}, {}, /must have a map as contexts/],
    ["contexts: *gone", {}, {}, /alias/],
  ])("says what is wrong (%#)", async (content, options, variables, message) => {
    const env = { ...aHome(content).env, ...variables };
    await expect(resolveEndpoint({ ...options, env })).rejects.toMatchObject({
      code: "bad_config",
      message: expect.stringMatching(message),
    });
  });
});

describe("updating", () => {
  const dev = { url: "http://127.0.0.1:6120" };

  it("makes a private folder and file, with the certificate in base64", async () => {
    const { home, path, env } = aHome();
    await saveContext("first", { ...dev, certificate: "PEM" }, { env });
    expect(readFileSync(path, "utf8")).toBe(
      `default-context: first\ncontexts:\n  first:\n    url: ${dev.url}\n    certificate: UEVN\n`,
    );
    expect([join(home, ".orchard"), path].map((each) => statSync(each).mode & 0o777)).toEqual([
      0o700, 0o600,
    ]);
    expect((await readConfig({ env })).contexts.get("first")?.certificate).toBe("PEM");
  });

  it("keeps comments, unknown keys and values as typed", async () => {
    const { path, env } = aHome(FILE);
    await saveContext("local-dev", dev, { env, makeDefault: true });
    const text = readFileSync(path, "utf8");
    for (const kept of [
      "# my clusters",
      "# behind nginx",
      "colour: green",
      "team: mobile",
      '"007"',
    ]) {
      expect(text).toContain(kept);
    }
    const { defaultContext, contexts } = await readConfig({ env });
    expect([defaultContext, ...contexts.keys()]).toEqual([
      "local-dev",
      "prod",
      "1.10",
      "local-dev",
    ]);
  });

  it.each(["", "# nothing yet\n", "{}\n", "contexts:\n", "contexts:\n  dev:\n"])(
    "adds to %j",
    async (content) => {
      const { env } = aHome(content);
      await saveContext("dev", dev, { env });
      expect((await resolveEndpoint({ env })).url).toBe(dev.url);
    },
  );

  it("removes what the change leaves out", async () => {
    const { path, env } = aHome(FILE);
    await updateConfig(() => ({ contexts: new Map([["prod", dev]]) }), { env });
    expect(readFileSync(path, "utf8")).not.toMatch(/default-context|old|serviceAccount/);
  });

  it("loses none of many updates at once", async () => {
    const { env } = aHome();
    await Promise.all(
      Array.from({ length: 12 }, (_, index) => saveContext(`c${index}`, dev, { env })),
    );
    expect((await readConfig({ env })).contexts.size).toBe(12);
  });

  it("writes through a symbolic link", async () => {
    const { home, path, env } = aHome("");
    rmSync(path);
    writeFileSync(join(home, "dotfile"), FILE);
    symlinkSync(join(home, "dotfile"), path);
    await saveContext("dev", dev, { env });
    expect(lstatSync(path).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(home, "dotfile"), "utf8")).toContain("dev:");
  });

  it("leaves a broken file as it is", async () => {
    const { path, env } = aHome("a: [");
    await expect(saveContext("dev", dev, { env })).rejects.toMatchObject({ code: "bad_config" });
    expect(readFileSync(path, "utf8")).toBe("a: [");
  });
});

it("takes ORCHARD_HOME for the .orchard folder itself, unless that holds another", () => {
  const folder = join(aHome("").home, ".orchard");
  expect(orchardHome({ ORCHARD_HOME: `${folder}/` })).toBe(folder);
  mkdirSync(join(folder, ".orchard"));
  expect(orchardHome({ ORCHARD_HOME: folder })).toBe(join(folder, ".orchard"));
});
