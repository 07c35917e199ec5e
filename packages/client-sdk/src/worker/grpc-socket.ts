import { connect } from "node:net";
import { Duplex } from "node:stream";
import { keepReading } from "@orchard/tunnel";
import { dialWith } from "../transport/dial.ts";
import { addressOf, type Endpoint, isSecure } from "../transport/endpoint.ts";
import { trustOf } from "../transport/trust.ts";

/** Offered HTTP/1.1 too, Go Orchard's controller would choose that. */
const PROTOCOLS = ["h2"];

/** The connection under an HTTP/2 session. It takes writes before it is open. */
export function openGrpcSocket(endpoint: Endpoint): Duplex {
  if (endpoint.dial) return standIn(dialWith(endpoint.dial, endpoint, PROTOCOLS).then(keepReading));
  if (!isSecure(endpoint)) return keepReading(connect(addressOf(endpoint)));
  return keepReading(trustOf(endpoint).connect(endpoint.url, { protocols: PROTOCOLS }));
}

/** `http2.connect` cannot wait for a connection, so this holds its writes until there is one. */
function standIn(opening: Promise<Duplex>): Duplex {
  let opened: Duplex;
  const stream = new Duplex({
    construct(done) {
      opening.then((connection) => {
        opened = connection
          .on("data", (chunk) => stream.push(chunk) || connection.pause())
          .on("error", (error) => stream.destroy(error))
          .on("close", () => stream.destroy());
        done();
      }, done);
    },
    read: () => void opened.resume(),
    writev: (writes, done) => opened.write(Buffer.concat(writes.map(({ chunk }) => chunk)), done),
    final: (done) => void opened.end(done),
    destroy(error, done) {
      opened?.destroy();
      done(error);
    },
  });
  return stream;
}
