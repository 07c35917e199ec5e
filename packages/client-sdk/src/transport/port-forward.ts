import type { Duplex } from "node:stream";
import { Header } from "@orchard/api-types";
import { checkInteger, type WaitOptions, waitParameter } from "../options.ts";
import type { Connection } from "./connection.ts";

/** A tunnel to `port` of the VM or worker at `path`. The signal governs all of its life. */
export async function forwardPort(
  connection: Connection,
  path: readonly string[],
  port: number,
  options: WaitOptions = {},
): Promise<Duplex> {
  checkInteger("port", port, 1, 65_535);
  const handshake = {
    path: [...path, "port-forward"],
    query: { port, wait: waitParameter(options) },
    headers: { [Header.halfClose]: "1" },
    signal: options.signal,
  };
  const [{ openWebSocket }, { webSocketDuplex }] = await Promise.all([
    import("./web-socket.ts"),
    import("@orchard/tunnel"),
  ]);
  return openWebSocket(connection, handshake, ({ socket, headers, signal }) =>
    webSocketDuplex(socket, { halfClose: headers[Header.halfClose] === "1", signal }),
  );
}
