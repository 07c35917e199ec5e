import type { Connection } from "../transport/connection.ts";

/** Past this, a request stops waiting for the one before it, so that one that hangs holds up none. */
const PATIENCE_MS = 200;

/**
 * Sends a worker's requests one after another, so that they share one socket. Waiting for a reply
 * is quicker than a TLS handshake, and a fleet's spare sockets are much of a controller's memory.
 */
export function takingTurns(connection: Connection): Pick<Connection, "send" | "json"> {
  let last: Promise<unknown> | undefined;

  function inTurn<T>(request: () => Promise<T>): Promise<T> {
    const reply = last ? afterOrSoon(last).then(request) : request();
    const release = (): void => {
      if (last === settled) last = undefined;
    };
    const settled = reply.then(release, release);
    last = settled;
    return reply;
  }

  return {
    send: (request) => inTurn(() => connection.send(request)),
    json: (shape, request) => inTurn(() => connection.json(shape, request)),
  };
}

function afterOrSoon(earlier: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS);
    void earlier.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
