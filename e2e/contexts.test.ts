import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createLogger } from "@orchard/app-kit";
import { readConfig, saveContext } from "@orchard/client-sdk";
import { startController } from "@orchard/controller";
import { createBootstrapToken, fingerprintOf, parseBootstrapToken } from "@orchard/tls-trust";
import { issue } from "@orchard/tls-trust/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort, launch, launchOrchard, ORCHARD, tempFolder } from "./support/processes.ts";
import { launchOnTerminal } from "./support/terminal.ts";
import { hostTrusting } from "./support/tls-front.ts";

const root = await issue({ ca: true });
const admin = { name: "bootstrap-admin", token: "the-admin-token" };
const LOGIN = ["--service-account-name", admin.name, "--service-account-token", admin.token];

function aUser() {
  const env = hostTrusting(root);
  const run = (args, more = {}) =>
    launchOrchard(args, { ...more, env: { ...env, ...more.env } }).outcome;
  return {
    env,
    run,
    contexts: async () => Object.fromEntries((await readConfig({ env })).contexts),
    async output(args, more) {
      const { stdout, ...rest } = await run(args, more);
      expect(rest).toEqual({ code: 0, stderr: "" });
      return stdout;
    },
    async complaint(args, more) {
      const { code, stdout, stderr } = await run(args, more);
      expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^.+\n$/) });
      expect(stdout + stderr).not.toContain(admin.token);
      return stderr;
    },
  };
}

async function start(options = {}) {
  const controller = await startController({
    dataDir: tempFolder(),
    listen: { host: "127.0.0.1", port: 0 },
    logger: createLogger({ level: "silent" }),
    bootstrapAdminToken: admin.token,
    ...options,
  });
  onTestFinished(() => controller.close());
  const { url, certificate } = controller;
  const context = {
    url,
    certificate,
    serviceAccountName: admin.name,
    serviceAccountToken: admin.token,
  };
  return { ...aUser(), url, certificate, context, create: ["context", "create", url] };
}

describe("context create", () => {
  it("takes its answers from a pipe, asking again until each will do", async () => {
    const { url, certificate, context, output, contexts } = await start({ apiPrefix: "/a/b" });
    const stdin = `\uFEFF\r\n ${admin.name}\r\n${admin.token} \r\ny\r\nyes`;
    const stdout = await output(["context", "create", url.replace("https://", "")], { stdin });
    expect(stdout).toContain(fingerprintOf(certificate));
    expect(stdout).not.toContain(admin.token);
    expect(await contexts()).toEqual({ default: context });
    expect(await output(["list", "vms", "-q"])).toBe("");
  });

  it("masks the token on a terminal, and ends on Ctrl-C", async () => {
    const { env, create, context, contexts } = await start();
    function open(...flags) {
      const words = [ORCHARD, ...create, ...flags];
      const { terminal, exited, screen, shows } = launchOnTerminal(process.execPath, words, {
        env,
      });
      return {
        screen,
        exited,
        async answer(prompt, keys) {
          await shows(prompt);
          terminal.write(keys);
        },
      };
    }

    const first = open();
    await first.answer("name: ", `${admin.name}\r`);
    await first.answer("token: ", `${admin.token}x\x7f\r`);
    await first.answer("(yes/no)", "\x1b[Ayes\r");
    expect(await first.exited).toBe(0);
    expect(first.screen()).toContain(`token: ${"*".repeat(admin.token.length)}\x1b[K\r\n`);
    expect(first.screen()).not.toContain(admin.token);

    const second = open("--name", "second");
    await second.answer("name: ", "\x03");
    expect(await second.exited).toBe(1);
    expect(await contexts()).toEqual({ default: context });
  });

  it("pins by --fingerprint alone, even where PKI would do", async () => {
    const { chain, key, certificate } = await issue({ by: await issue({ ca: true, by: root }) });
    const folder = tempFolder();
    const tls = { certificateFile: join(folder, "crt"), keyFile: join(folder, "key") };
    writeFileSync(tls.certificateFile, chain);
    writeFileSync(tls.keyFile, key);
    const { create, run, output, complaint, contexts } = await start({ tls });

    expect(
      await complaint([...create, ...LOGIN, "--fingerprint", fingerprintOf(root.certificate)]),
    ).toContain(fingerprintOf(certificate));
    await output([
      ...create,
      ...LOGIN,
      "--fingerprint",
      new X509Certificate(certificate).fingerprint256,
    ]);
    const token = createBootstrapToken({ ...admin, certificate });
    const second = [...create, "--bootstrap-token", token, "--name", "pki"];
    expect(await run(second, { env: { ORCHARD_NO_PKI: "true" } })).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^"default" stays the default context/),
    });
    expect(await contexts()).toMatchObject({
      default: { certificate },
      pki: { certificate: undefined },
    });

    const getToken = ["get", "bootstrap-token", admin.name];
    expect((await run(getToken)).stderr).toMatch(/^WARNING: .* renewing that cuts off/);
    await output([...getToken, "--context", "pki"]);
  });

  it("pins a bootstrap token's certificate unasked, lets flags win, and ignores the variables", async () => {
    const { create, certificate, context, output, contexts } = await start();
    const token = createBootstrapToken({ name: admin.name, token: "stale", certificate });
    const env = { ORCHARD_URL: "nonsense", ORCHARD_SERVICE_ACCOUNT_NAME: "nobody" };
    await output(
      [...create, "--bootstrap-token", ` ${token}\r\n`, "--service-account-token", admin.token],
      { env },
    );
    expect(await contexts()).toEqual({ default: context });
  });

  it("saves nothing when something is wrong, and says what", async () => {
    const { url, create, certificate, complaint, contexts } = await start();
    const plain = (await start({ tls: false })).url;
    const wrong = createBootstrapToken({ name: admin.name, token: "wrong", certificate });
    expect(await complaint([...create, "--bootstrap-token", wrong])).toMatch(
      /refused the service account/,
    );
    expect(await complaint([...create, "--bootstrap-token", admin.token])).toMatch(
      /does not start with/,
    );
    expect(await complaint(create, { stdin: "name\n" })).toMatch(
      /stdin ended.*--service-account-token/,
    );
    expect(await complaint(["context", "create", url.replace("https", "http"), ...LOGIN])).toMatch(
      /use https:/,
    );
    expect(
      await complaint(["context", "create", plain.replace("http", "https"), ...LOGIN]),
    ).toMatch(/does not speak TLS/);
    expect(await complaint(["context", "create", plain, ...LOGIN, "--no-pki"])).toMatch(
      /no certificate to pin/,
    );
    expect(await contexts()).toEqual({});
  });

  it("refuses a name that exists before it asks anything, unless forced", async () => {
    const { env, create, context, run, output, contexts } = await start({ tls: false });
    await saveContext("default", { url: "https://old.test" }, { env });
    expect(await run(create, { stdin: null })).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("--force"),
    });
    await output([...create, ...LOGIN, "--force"]);
    expect(await contexts()).toEqual({ default: context });
  });

  it.skipIf(!process.env.GO_ORCHARD)(
    "pins Go Orchard's controller, and notices a wrong token there",
    async () => {
      const placeholder = createServer().listen(0, "127.0.0.1");
      await once(placeholder, "listening");
      const host = `127.0.0.1:${placeholder.address().port}`;
      await once(placeholder.close(), "close");
      const env = { ORCHARD_HOME: tempFolder(), ORCHARD_BOOTSTRAP_ADMIN_TOKEN: admin.token };
      const go = launch(process.env.GO_ORCHARD, ["controller", "run", "--listen", host], { env });
      const [fingerprint] = await go.until(/([\dA-F]{2} ){31}[\dA-F]{2}/);
      const { run, output, complaint } = aUser();
      const create = ["context", "create", host, "--fingerprint", fingerprint, ...LOGIN];

      await expect
        .poll(async () => (await run([...create, "--service-account-token", "wrong"])).stderr)
        .toMatch(/refused the service account/);
      expect(await complaint(["context", "create", `http://${host}`, ...LOGIN])).toMatch(
        /serves TLS/,
      );
      await output(create);
      await output(["create", "service-account", "ci", "--roles", "compute:read"]);
      await output(["set", "service-account", "ci", "--token", "new"]);
      const token = (await output(["get", "bootstrap-token", "ci"])).trim();
      expect(
        await launch(process.env.GO_ORCHARD, ["get", "bootstrap-token", "ci"], { env }).outcome,
      ).toMatchObject({ stdout: `${token}\n` });
    },
  );
});

it("lists, chooses and deletes contexts, and never shows a token", async () => {
  const { env, output, complaint } = aUser();
  const login = { serviceAccountName: admin.name, serviceAccountToken: admin.token };
  await saveContext("c", { url: "https://c.test:443", ...login }, { env });
  await saveContext("b", { url: "https://a.test:6120", ...login }, { env });
  await saveContext(
    "a",
    { url: "https://a.test:6120", certificate: root.certificate, ...login },
    { env },
  );
  const defaultContext = async () => (await readConfig({ env })).defaultContext;

  expect((await output(["context", "list"])).replace(/ +/g, "")).toBe(
    "Name\tURL\tDefault\na\thttps://a.test:6120\t\nb\thttps://a.test:6120\t\nc\thttps://c.test:443\t*\n",
  );
  expect(JSON.parse(await output(["context", "list", "-o", "json"]))[0]).toEqual({
    name: "a",
    url: "https://a.test:6120",
    default: false,
    serviceAccountName: admin.name,
    trust: "pinned",
    fingerprint: fingerprintOf(root.certificate),
  });

  expect(await complaint(["context", "default", "a.test"])).toMatch(/name one of b, a/);
  expect(await complaint(["context", "default", "c.test"])).toMatch(
    /no context "c.test": use one of a, b, c/,
  );
  expect(await output(["context", "delete", "c"])).toBe("");
  expect(await defaultContext()).toBe("a");
  await saveContext("c", { url: "https://c.test:443" }, { env });
  await output(["context", "default", "c.test:443"]);
  expect(await defaultContext()).toBe("c");
  expect(await complaint(["context", "delete", "d"])).toMatch(/no context "d"/);
});

it("names the other contexts when the default one's controller is away", async () => {
  const { env, complaint } = aUser();
  await saveContext("old", { url: `http://127.0.0.1:${await freePort()}` }, { env });
  expect(await complaint(["list", "vms"])).not.toMatch(/context/);
  await saveContext("production", { url: "https://a.test" }, { env });
  expect(await complaint(["list", "vms", "--context", "old"])).not.toMatch(/context/);
  await saveContext("old", (await readConfig({ env })).contexts.get("old"), {
    env,
    makeDefault: true,
  });
  expect(await complaint(["list", "vms"])).toMatch(/context is "old", .* among production/);
});

it("lets each variable override its one field, and keeps the pin", async () => {
  const { env, url, context, output, complaint } = await start();
  const other = await start();
  await saveContext("moved", { ...context, url: other.url }, { env });
  const list = ["list", "vms", "-q"];
  expect(await output(list, { env: { ORCHARD_URL: url } })).toBe("");
  expect(await complaint(list, { env: { ORCHARD_URL: other.url } })).toContain(
    fingerprintOf(other.certificate),
  );
  expect(
    await complaint(list, { env: { ORCHARD_URL: url, ORCHARD_SERVICE_ACCOUNT_TOKEN: "" } }),
  ).toMatch(/401/);
  expect(
    await complaint(list, { env: { ORCHARD_URL: url, ORCHARD_SERVICE_ACCOUNT_NAME: "x" } }),
  ).toMatch(/401/);
});

it("loads no TLS code for plain HTTP, and no root CAs for a pin", async () => {
  const pinned = await start();
  await saveContext("pinned", pinned.context, pinned);
  expect(
    await pinned.output(["list", "vms", "-q"], {
      env: { SSL_CERT_FILE: join(tempFolder(), "missing") },
    }),
  ).toBe("");

  const plain = await start({ tls: false });
  await saveContext("plain", plain.context, plain);
  const hook = join(tempFolder(), "hook.cjs");
  writeFileSync(hook, 'process.on("exit", () => console.log(process.moduleLoadList.join("\\n")))');
  const loaded = await plain.output(["list", "vms", "-q"], {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(hook)}` },
  });
  expect(loaded).toMatch(/^NativeModule http$/m);
  expect(loaded).not.toMatch(/^NativeModule (tls|https)$/m);
});

it("manages service accounts, and prints a token only when asked for it", async () => {
  const { env, certificate, context, output, complaint } = await start();
  await saveContext("admin", context, { env });
  const account = (verb, ...rest) => [verb, "service-account", ...rest];
  expect(await output(account("create", "ci", "--token", "first", "--roles", "admin:read"))).toBe(
    "",
  );
  expect(await complaint(account("create", "x", "--roles", "compute:read,admin"))).toMatch(
    /must be one of/,
  );
  expect(await output(["list", "service-accounts", "-o", "json"])).not.toMatch(/token/);

  const asCi = {
    env: { ORCHARD_SERVICE_ACCOUNT_NAME: "ci", ORCHARD_SERVICE_ACCOUNT_TOKEN: "first" },
  };
  expect(await complaint(["get", "bootstrap-token", "ci"], asCi)).toMatch(/role admin:write/);
  expect(await complaint(account("get", "ci/token"), asCi)).toMatch(/role admin:write/);

  await output(
    account("set", "ci", "--roles", "compute:read", "--roles", "compute:read,compute:write"),
  );
  expect(await output(account("get", "ci/token"))).toBe("first\n");
  const token = (await output(account("set", "ci", "--rotate-token"))).trim();
  expect(parseBootstrapToken(await output(["get", "bootstrap-token", "ci"]))).toEqual({
    name: "ci",
    token,
    certificate,
  });
  expect(await output(account("get", "ci"))).toMatch(
    /^name \tci *\nroles\tcompute:read, compute:write\n$/,
  );

  await output(account("delete", "ci"));
  expect(await output(["list", "service-accounts", "-q"])).toBe("bootstrap-admin\n");
});
