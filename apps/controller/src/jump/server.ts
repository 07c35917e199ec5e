import { createServer, type Socket } from "node:net";
import { messageOf } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import ssh2, { type ServerConfig } from "ssh2";
import type { Cluster } from "../cluster.ts";
import { formatAddress } from "../http/address.ts";
import { bind, type Listener } from "../http/bind.ts";
import { requireLoopback } from "../http/loopback.ts";
import { admit } from "./client.ts";
import { loadHostKey } from "./host-key.ts";
import type { JumpServerOptions } from "./options.ts";

/** OpenSSH's `LoginGraceTime`, which leaves a person time to find the token. */
const LOGIN_TIMEOUT_MS = 120_000;
/** Far more than a login takes. Each request gets a reply, which a stranger need not read. */
const MAX_LOGIN_BYTES = 256 * 1024;

/** Lets SSH clients reach the ports of VMs, by name. */
export async function startJumpServer(
  cluster: Cluster,
  dataDir: string,
  options: JumpServerOptions,
): Promise<Listener> {
  const { logger } = cluster;
  if (cluster.isOpen) requireLoopback(options.listen, "--listen-ssh");
  const { text, fingerprint } = await loadHostKey(dataDir, options.hostKeyFile);
  const admitsAnyone = options.authentication === false;
  const server = createServer({ noDelay: true, keepAlive: true }, (socket) =>
    serve(cluster, socket, text, admitsAnyone),
  );
  const listener = await bind(server, options.listen, "--listen-ssh");
  server.on("error", (error) => logger.warn({ error: error.message }, "an SSH client was lost"));

  const address = formatAddress({ ...options.listen, port: listener.port });
  logger.info({ address, fingerprint }, "the SSH jump server is listening");
  if (admitsAnyone) logger.warn({ address }, "the SSH jump server asks for no login");
  return listener;
}

function serve(cluster: Cluster, socket: Socket, hostKey: string, admitsAnyone: boolean): void {
  const { clock, logger } = cluster;
  const visit = childScope(cluster.signal);
  const drop = (): void => void socket.destroy();
  // Each open channel may wait for its "drain".
  socket.setMaxListeners(0);
  // When ssh2 hangs up, it would wait for ever for the client to do the same.
  socket.once("close", () => visit.abort()).once("finish", drop);

  const login = childScope(visit.signal);
  onAbort(login.signal, clock.after(LOGIN_TIMEOUT_MS, drop));

  const config: ServerConfig & { keepaliveCountMax: number } = {
    hostKeys: [hostKey],
    // With compression, ssh2 throws on a write to a connection that has just ended.
    algorithms: { compress: ["none"] },
    // Like sshd, keep a client that is only suspended. TCP notices one that is gone.
    keepaliveCountMax: Number.MAX_SAFE_INTEGER,
  };
  // A server for each socket, because ssh2 does not say which socket a client came from.
  new ssh2.Server(config, (client) => {
    client.on("error", (error) => {
      logger.debug({ error: messageOf(error) }, "an SSH client failed");
      drop();
    });
    client.once("ready", () => login.abort());
    admit(cluster, { client, socket, signal: visit.signal }, admitsAnyone);
  }).injectSocket(socket);

  const limit = (): void => {
    if (socket.bytesRead > MAX_LOGIN_BYTES) drop();
  };
  socket.on("data", limit);
  onAbort(login.signal, () => socket.off("data", limit));
}
