import { once } from "node:events";
import { join } from "node:path";
import type { Role } from "@orchard/api-types";
import { createLogger } from "@orchard/app-kit";
import { createClient, saveContext } from "@orchard/client-sdk";
import { type ControllerOptions, startController } from "@orchard/controller";
import { createLocalRuntime } from "@orchard/runtimes";
import { startWorker } from "@orchard/worker";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { IMAGE } from "./cluster.ts";
import { removeLocalGuests } from "./guests.ts";
import { type LaunchOptions, launchOrchard, ORCHARD, tempFolder } from "./processes.ts";
import { launchOnTerminal } from "./terminal.ts";

export const LOGIN = { username: "ci", password: "p@ss" };

/** A controller with accounts and a worker, both in this process, and the `local` VM "a". */
export async function startWithGuest(options: Partial<ControllerOptions> = {}) {
  const home = tempFolder();
  const errors: string[] = [];
  const output = { write: (line) => line.includes('"level":"error"') && errors.push(line) };
  const controller = await startController({
    dataDir: join(home, "controller"),
    listen: { host: "127.0.0.1", port: 0 },
    tls: false,
    logger: createLogger({ output }),
    ...options,
  });
  const { url, bootstrapAdmin: admin } = controller;
  const client = await createClient({ url, credentials: admin });
  onTestFinished(async () => {
    client.close();
    await controller.close();
    await removeLocalGuests(join(home, "worker"));
    if (errors.length > 0) throw new Error(`the controller logged errors:\n${errors.join("")}`);
  });

  const runtime = await createLocalRuntime({ dataDir: join(home, "worker") });
  /** The worker's connections to guests' SSH servers. */
  const sshStreams = [];
  const connect = async (vm, port, signal) => {
    const stream = await runtime.connect(vm, port, signal);
    if (port === 22) sshStreams.push(stream);
    return stream;
  };
  const worker = await startWorker({
    url,
    credentials: admin,
    name: "mac",
    runtime: { ...runtime, connect },
    logger: createLogger({ level: "silent" }),
  });
  onTestFinished(() => worker.stop());

  async function addVm(name: string) {
    await client.vms.create({ name, image: IMAGE, ...LOGIN });
    await client.vm(name).waitFor("ready");
    return client.vm(name);
  }
  const vm = await addVm("a");
  const guestHome = (await vm.exec("pwd")).stdout.trim();
  sshStreams.length = 0;

  const env = { ORCHARD_HOME: home, SSH_AUTH_SOCK: undefined };
  const addContext = ({ name, token }) =>
    saveContext(name, { url, serviceAccountName: name, serviceAccountToken: token }, { env });
  await addContext(admin);
  const launch = (words: readonly string[], more: LaunchOptions = {}) =>
    launchOrchard(words, { cwd: home, ...more, env: { ...env, ...more.env } });

  return {
    ...{ controller, url, admin, client, home, env, vm, guestHome, sshStreams, addVm, launch },
    orchard: (words: readonly string[], more?: LaunchOptions) => launch(words, more).outcome,
    /** Also adds a context of that name. */
    async addAccount(name: string, roles: Role[] = ["compute:connect"]) {
      const account = await client.serviceAccounts.create({ name, roles });
      await addContext(account);
      return account;
    },
    /** Rejects with `{ status, message }` if the handshake is refused. */
    exec: (query, { name = "a", account = admin } = {}) =>
      openExec(`${url}/v1/vms/${name}/exec?${new URLSearchParams(query)}`, account),
    /** Runs `orchard` on a terminal. */
    onTerminal: (words: readonly string[]) =>
      launchOnTerminal(process.execPath, [ORCHARD, ...words], { cwd: home, env }),
  };
}

/** A client of the exec WebSocket that knows only the wire. */
async function openExec(url: string, { name, token }) {
  const socket = new WebSocket(url, { auth: `${name}:${token}` });
  onTestFinished(() => socket.terminate());
  const frames = [];
  socket.on("message", (message) => frames.push(JSON.parse(message.toString())));
  const closed = new Promise<number>((resolve) => socket.once("close", resolve));
  socket.once("unexpected-response", async (_, response) => {
    const body = JSON.parse(Buffer.concat(await response.toArray()).toString());
    socket.emit("error", Object.assign(new Error(body.message), { status: response.statusCode }));
  });
  socket.on("error", () => {});
  await once(socket, "open");

  const bytes = (type = "stdout") =>
    Buffer.concat(frames.filter((f) => f.type === type).map((f) => Buffer.from(f.data, "base64")));
  const text = (type?: string) => bytes(type).toString();
  const send = (frame) => socket.send(JSON.stringify(frame));
  return {
    ...{ socket, frames, closed, bytes, text, send },
    type: (data: string | Buffer) =>
      send({ type: "stdin", data: Buffer.from(data).toString("base64") }),
    shows: (expected: string) => expect.poll(() => text()).toContain(expected),
    /** Waits for the `nth` frame of a type. */
    async frame(type: string, nth = 0) {
      const find = () => frames.filter((frame) => frame.type === type)[nth];
      await expect.poll(find).toBeDefined();
      return find();
    },
  };
}
