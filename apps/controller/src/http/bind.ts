import { once } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";
import { messageOf, OrchardError } from "@orchard/api-types";
import { formatAddress, type ListenAddress } from "./address.ts";

/** Room for a whole fleet that reconnects at once. The kernel may cap it. */
const BACKLOG = 8192;

export interface Listener {
  readonly port: number;
  /** Stops listening, and drops every connection once `grace` has resolved. */
  close(grace?: Promise<void>): Promise<void>;
}

/** Has `server` listen, or says what to do about it. `flag` is the one that chose the address. */
export async function bind(
  server: Server,
  address: ListenAddress,
  flag: string,
): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket)).on("error", () => socket.destroy());
  });
  await once(server.listen({ ...address, backlog: BACKLOG }), "listening").catch(
    (cause: unknown) => {
      throw cannotListen(address, flag, cause);
    },
  );
  return {
    port: (server.address() as AddressInfo).port,
    async close(grace) {
      const closed = once(server.close(), "close");
      await grace;
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}

function cannotListen(address: ListenAddress, flag: string, cause: unknown): OrchardError {
  const where = formatAddress(address);
  const messages: Record<string, string> = {
    EADDRINUSE: `${where} is already in use: stop what listens there, or pass ${flag} with another port`,
    EACCES: `this user may not listen on ${where}: pass ${flag} with a port above 1023`,
  };
  const message =
    messages[(cause as NodeJS.ErrnoException).code ?? ""] ??
    `cannot listen on ${where} (${messageOf(cause)}): pass ${flag} with an address of this host`;
  return new OrchardError("bad_config", message, { cause });
}
