import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { launch, ROOT } from "../support/processes.ts";
import { install, tarballs } from "./support.ts";

const PROGRAM = `
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { createTrust, generateSelfSignedCertificate } from "@orchard/tls-trust";
import { webSocketDuplex } from "@orchard/tunnel";
import { WebSocket, WebSocketServer } from "ws";

const subject = { commonName: "Echo", dnsNames: ["echo"] };
const { certificate, key } = await generateSelfSignedCertificate(subject);
const server = createServer({ cert: certificate, key });
new WebSocketServer({ server }).on("connection", (socket) => {
  const tunnel = webSocketDuplex(socket, { halfClose: true });
  tunnel.pipe(tunnel);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const url = "wss://127.0.0.1:" + (server.address() as AddressInfo).port;
const dial = (pin: string) => new WebSocket(url, { agent: createTrust({ certificate: pin }).createAgent() });

const socket = dial(certificate);
await once(socket, "open");
const sent = randomBytes(5_000_000);
console.log(sent.equals(await buffer(webSocketDuplex(socket, { halfClose: true }).end(sent))));

const other = await generateSelfSignedCertificate(subject);
const [error] = await once(dial(other.certificate), "error");
console.log(error.code);
server.close();
`;

it("carries bytes over a pinned TLS WebSocket with only tunnel and tls-trust", async () => {
  const cwd = await install([...tarballs(/-(tunnel|tls-trust)$/), "ws@8", "@types/node@20"]);
  expect(readdirSync(join(cwd, "node_modules/@orchard"))).toEqual(["tls-trust", "tunnel"]);

  writeFileSync(join(cwd, "echo.mts"), PROGRAM);
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  const tsc = launch(join(ROOT, "node_modules/.bin/tsc"), [...options, "echo.mts"], { cwd });
  expect(await tsc.outcome).toMatchObject({ code: 0, stdout: "" });
  expect(await launch(process.execPath, ["echo.mjs"], { cwd }).outcome).toEqual({
    code: 0,
    stdout: "true\ncertificate_changed\n",
    stderr: "",
  });
});
