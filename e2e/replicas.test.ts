import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createBootstrapToken } from "@orchard/tls-trust";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { PASSWORD } from "../packages/store/src/testing/postgres.mjs";
import { removeLocalGuests } from "./support/guests.ts";
import { withPostgres } from "./support/postgres.ts";
import { launchOrchard, tempFolder } from "./support/processes.ts";
import { startProduction } from "./support/production.ts";
import { startReplicas } from "./support/replicas.ts";

const postgres = withPostgres();

it("finds an exec session from any replica, and carries gRPC's tunnels between them", async () => {
  const { replicas, credentials, certificate, connect } = await startReplicas(
    await postgres.createDatabase(),
    2,
  );
  const [a, b] = replicas;
  const dataDir = join(tempFolder(), "worker");
  onTestFinished(() => removeLocalGuests(dataDir));
  launchOrchard(
    ["worker", "run", b.url, "--bootstrap-token-stdin", "--runtime=local", `--data-dir=${dataDir}`],
    { stdin: createBootstrapToken({ ...credentials, certificate }) },
  );
  const client = await connect(a.url);
  await client.vms.create({ name: "vm", image: "i" });
  await client.vm("vm").waitFor("ready");

  const echo = createServer({ allowHalfOpen: true }, async (socket) =>
    socket.end(await text(socket.iterator({ destroyOnReturn: false }))),
  );
  await once(echo.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void echo.close());
  const tunnel = await client.vm("vm").connect(echo.address().port);
  const sent = "only after the end ".repeat(200_000);
  expect((await text(tunnel.end(sent))) === sent).toBe(true);

  async function attach({ url }, query) {
    const socket = new WebSocket(
      `${url}/v1/vms/vm/exec?${new URLSearchParams({ session: "s", ...query })}`,
      {
        ca: certificate,
        servername: "orchard-controller",
        auth: `${credentials.name}:${credentials.token}`,
      },
    );
    onTestFinished(() => socket.terminate());
    const seen = { socket, output: "" };
    socket.on("message", (frame) => {
      seen.output += atob(JSON.parse(frame).data ?? "");
    });
    await once(socket, "open");
    return seen;
  }
  // The same request on both at once starts one command.
  const command = { command: "echo pid $$; cat", stdin: "true", history: "0" };
  const twins = await Promise.all([attach(a, command), attach(b, command)]);
  await expect.poll(() => twins.every(({ output }) => output.endsWith("\n"))).toBe(true);
  let { output } = twins[0];
  expect(twins[1].output).toBe(output);
  for (const { socket } of twins) socket.terminate();
  for (const replica of replicas) {
    const again = await attach(replica, { history: "0" });
    again.socket.send(JSON.stringify({ type: "stdin", data: btoa(replica.address) }));
    output += replica.address;
    await expect.poll(() => again.output).toBe(output);
    again.socket.terminate();
  }
});

it("moves a cluster from SQLite to PostgreSQL and back, under a worker that keeps its VM", async () => {
  const { client, url, home, addWorker, controller, orchard } = await startProduction();
  await addWorker({ runtime: "synthetic" });
  await client.vms.create({
    name: "vm",
    image: "i",
    password: "hush",
    startupScript: { content: "hello" },
  });
  const before = await client.vm("vm").waitFor("ready");
  const [file, database] = [
    join(home, "backup"),
    ["--database-url", await postgres.createDatabase()],
  ];
  const folder = () => ["--data-dir", join(tempFolder(), "controller")];
  const ok = async (...words) => {
    const { code, stdout, stderr } = await orchard(["controller", ...words]);
    expect([code, stderr, stdout.includes(PASSWORD)]).toEqual([0, "", false]);
  };
  async function serve(...flags) {
    const env = { ORCHARD_HOME: tempFolder() };
    const process = launchOrchard(["controller", "run", "--listen", new URL(url).host, ...flags], {
      env,
    });
    await process.until(/"msg":"listening"/);
    expect(await client.vm("vm").get()).toEqual(before);
    expect(await text(client.vm("vm").logs())).toBe("hello");
    await client.vm("vm").ip({ waitSeconds: 30 });
    return process;
  }

  await ok("backup", file);
  await controller().stop();
  await ok("restore", file, ...database);
  // The old database is still there, and must not be taken for the cluster's.
  for (const words of [
    ["run", "--listen", "127.0.0.1:0"],
    ["backup", file],
  ]) {
    expect((await orchard(["controller", ...words])).stderr).toContain("is on PostgreSQL");
  }
  // With nothing but the secret key, it serves the certificate that the worker has pinned.
  const key = ["--secret-key-file", join(home, ".orchard/controller/secret.key")];
  const replica = await serve(...database, ...key);
  await client.vms.create({ name: "later", image: "i" });
  const refused = await orchard([
    "controller",
    "restore",
    file,
    "--force",
    ...database,
    ...folder(),
  ]);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("stop them first") });

  await ok("backup", file, ...database, ...key, ...folder());
  expect((await replica.stop("SIGTERM")).stderr).not.toContain(PASSWORD);
  await ok("restore", file, "--force");
  await serve("--data-dir", join(home, ".orchard/controller"));
  expect((await client.vms.list()).map(({ name }) => name)).toEqual(["later", "vm"]);
});
