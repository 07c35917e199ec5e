import { createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import type { Replica } from "../replicas/replica.ts";
import type { ServedCertificate } from "../tls/certificate.ts";
import type { ListenAddress } from "./address.ts";
import { bind, type Listener } from "./bind.ts";
import { createHttp1Server, createHttp2Server, type RequestHandler } from "./protocols.ts";

/** How HTTP/2's preface begins. No HTTP/1.1 method does. */
const HTTP2_PREFIX = "PRI ";
/** What another replica says first: as long as `HTTP2_PREFIX`, and neither HTTP nor TLS. */
export const REPLICA_PREFACE = "\0RCH";
const FIRST_BYTES_TIMEOUT_MS = 60_000;
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true };

type Dispatch = (socket: Socket, isHttp2: boolean) => void;

/** Serves HTTP/1.1, WebSocket and HTTP/2 on one port, with TLS if there is a certificate. */
export async function listen(
  address: ListenAddress,
  certificate: ServedCertificate | undefined,
  handle: RequestHandler,
  replica?: Replica,
): Promise<Listener> {
  const [http1, http2] = [createHttp1Server(handle), createHttp2Server(handle)];
  const dispatch: Dispatch = (socket, isHttp2) => {
    // An HTTP/1.1 client may stop sending and still read; Node's own server allows that too.
    socket.allowHalfOpen = !isHttp2;
    (isHttp2 ? http2 : http1).emit("connection", socket);
  };
  replica?.onAdmitted((socket) => dispatch(socket, false));
  const secure = certificate && secureServer(certificate, dispatch);
  const sort = (socket: Socket, first: Buffer): void => {
    const text = first.toString("latin1");
    if (replica && text === REPLICA_PREFACE) {
      replica.admit(socket);
      return;
    }
    socket.unshift(first);
    if (secure) secure.emit("connection", socket);
    else dispatch(socket, text === HTTP2_PREFIX);
  };
  const server = secure && !replica ? secure : sniffingServer(sort);
  try {
    const { port, close } = await bind(server, address, "--listen");
    return { port, close: (grace) => close(grace).finally(() => http1.close()) };
  } catch (error) {
    http1.close();
    throw error;
  }
}

function secureServer(certificate: ServedCertificate, dispatch: Dispatch): Server {
  // As in Go Orchard, only a client that insists gets HTTP/2, so browsers can open WebSockets.
  const options = { ALPNProtocols: ["http/1.1", "h2"], handshakeTimeout: FIRST_BYTES_TIMEOUT_MS };
  const server = createTlsServer({ ...SOCKET_OPTIONS, ...options }, (socket) =>
    dispatch(socket, socket.alpnProtocol === "h2"),
  );
  certificate.subscribe((context) => server.setSecureContext(context));
  return server.on("tlsClientError", (_, socket) => socket.destroy());
}

/** Reads the first bytes of each connection, which tell its protocol. */
function sniffingServer(sort: (socket: Socket, first: Buffer) => void): Server {
  return createServer(SOCKET_OPTIONS, (socket) => {
    const drop = (): void => void socket.destroy();
    const look = (): void => {
      const first = socket.read(HTTP2_PREFIX.length) as Buffer | null;
      if (first === null) return;
      socket.off("readable", look).setTimeout(0, drop);
      sort(socket, first);
    };
    socket.on("readable", look).setTimeout(FIRST_BYTES_TIMEOUT_MS, drop);
  });
}
