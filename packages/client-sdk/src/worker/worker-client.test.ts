import { once } from "node:events";
import type { ServerHttp2Stream } from "node:http2";
import { text } from "node:stream/consumers";
import { Header } from "@orchard/api-types";
import { aVm, aWorker } from "@orchard/api-types/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { collect, GO, OURS, startFakeController } from "../testing/fake-controller.ts";
import { createWorkerClient } from "./worker-client.ts";

const { signal } = new AbortController();
const GRPC = { ":status": 200, "content-type": "application/grpc" };
const SYNC = Buffer.from([0x12, 0]);

async function connectTo(capabilities: readonly string[]) {
  const fake = await startFakeController(capabilities, "/api");
  const credentials = { name: "fleet", token: "secret" };
  const worker = createWorkerClient({
    url: fake.url,
    workerName: "mac",
    credentials,
    transport: "grpc",
  });
  onTestFinished(() => worker.close());
  return { ...fake, worker };
}

function envelope(message: Buffer): Buffer {
  return Buffer.concat([Buffer.from([0, 0, 0, 0, message.length]), message]);
}

/** As grpc-go does it: trailers, and a reset if the client still sends. */
function finish(stream: ServerHttp2Stream, status: number, ...messages: Buffer[]): void {
  stream.resume().respond(GRPC, { waitForTrailers: true });
  stream.once("wantTrailers", () => stream.sendTrailers({ "grpc-status": status }));
  stream.end(Buffer.concat(messages.map(envelope)));
}

describe("REST", () => {
  it("registers, and finds out that it was deleted", async () => {
    const fake = await connectTo(OURS);
    fake.on("POST /workers", ({ body }) => body);
    expect((await fake.worker.register(aWorker(), signal)).capabilities).toEqual(OURS);
    await expect(fake.worker.heartbeat([], signal)).rejects.toMatchObject({ code: "not_found" });
    expect(fake.callsTo("PUT /workers/mac")[0]?.body).toEqual({
      name: "mac",
      problems: [],
      last_seen: expect.any(String),
    });
  });

  it("sends requests that overlap on one socket, unless one of them hangs", async () => {
    const fake = await connectTo(OURS);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const beat = () => fake.worker.heartbeat([], signal);
    fake.on("PUT /workers/mac", () => ({}));
    await beat();
    await Promise.all([beat(), beat(), beat()]);
    const sockets = fake.callsTo("PUT /workers/mac").map(({ request }) => request.socket);
    expect(new Set(sockets).size).toBe(1);

    const nextPost = fake.accept("POST /vms/slow/events");
    const hung = fake.worker.postEvents(aVm({ name: "slow" }), [], signal);
    const { response } = await nextPost();
    await Promise.all([beat(), vi.advanceTimersByTimeAsync(1000)]);
    response.end();
    await hung;
  });

  it("keeps the pause in a heartbeat to Go's controller", async () => {
    const fake = await connectTo(GO);
    const stored = { name: "mac", scheduling_paused: true, last_seen: "1999-01-01T00:00:00Z" };
    fake.on("GET /workers/mac", () => stored);
    fake.on("PUT /workers/mac", ({ body }) => body);
    await fake.worker.heartbeat([], signal);
    expect(fake.callsTo("PUT /workers/mac")[0]?.body).toMatchObject({
      scheduling_paused: true,
      last_seen: expect.stringMatching(/^20/),
    });
  });

  it("reports the VM's identity and the new state, and no secret", async () => {
    const fake = await connectTo(GO);
    fake.on("PUT /vms/vm/state", ({ body }) => body);
    fake.on("POST /vms/vm/events", () => ({}));
    const vm = aVm({
      restartCount: 2,
      statusMessage: "stale",
      conditions: { scheduled: true },
      password: "secret",
      startupScript: { content: "", env: { KEY: "secret" } },
    });
    await fake.worker.report(
      vm,
      { status: "running", conditions: { running: true }, observedGeneration: 0 },
      signal,
    );
    await fake.worker.postEvents(vm, [], signal);

    const body = fake.callsTo("PUT /vms/vm/state")[0]?.body;
    const conditions = ["scheduled", "running"].map((type) => ({ type, state: "true" }));
    expect(body).toMatchObject({ uid: vm.uid, restart_count: 2, worker: "mac", conditions });
    expect(JSON.stringify(body)).not.toMatch(/secret|stale/);
    expect(fake.callsTo("POST /vms/vm/events")[0]?.query).toEqual({
      uid: vm.uid,
      restartCount: "2",
      worker: "mac",
    });
  });
});

describe("instructions", () => {
  it("begin with a sync though Go's controller is silent, and end the call when left", async () => {
    const fake = await connectTo(GO);
    const call = fake.nextGrpcCall();
    for await (const instruction of fake.worker.instructions(signal)) {
      expect(instruction).toEqual({ type: "sync" });
      await call;
      break;
    }
    const { stream, headers } = await call;
    expect(headers).toMatchObject({
      ":path": "/Controller/Watch",
      "content-type": "application/grpc",
      [Header.workerName]: "mac",
      [Header.accountName]: "fleet",
      [Header.accountToken]: "secret",
    });
    expect(headers["grpc-accept-encoding"]).toBeUndefined();
    await expect.poll(() => stream.closed).toBe(true);
  });

  it.each([
    [0, "unreachable"],
    [14, "unreachable"],
    [16, "unauthenticated"],
  ])("skip unknown orders, and turn status %i into %s", async (status, code) => {
    const fake = await connectTo(OURS);
    void fake
      .nextGrpcCall()
      .then(({ stream }) => finish(stream, status, Buffer.from([0x7a, 0]), SYNC));
    const instructions = fake.worker.instructions(signal)[Symbol.asyncIterator]();
    expect((await instructions.next()).value).toEqual({ type: "sync" });
    await expect(instructions.next()).rejects.toMatchObject({ code });
  });

  it("yield nothing from a controller that has gone", async () => {
    const fake = await connectTo(GO);
    fake.on("POST /workers", ({ body }) => body);
    await fake.worker.register(aWorker(), signal);
    fake.stop();
    const first = fake.worker.instructions(signal)[Symbol.asyncIterator]().next();
    await expect(first).rejects.toMatchObject({
      code: "unreachable",
      message: expect.stringContaining("connection refused"),
    });
  });

  it("notice a silent link within 30 seconds", async () => {
    const fake = await connectTo(OURS);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const instructions = collect(fake.worker.instructions(signal));
    await fake.nextGrpcCall();
    // In one go, so that no answer to the ping can come in between.
    vi.advanceTimersByTime(30_000);
    await expect(instructions).rejects.toMatchObject({ code: "unreachable" });
  });
});

describe("answers", () => {
  it("end a tunnel cleanly when Go's controller does, even during an upload", async () => {
    const fake = await connectTo(GO);
    const call = fake.nextGrpcCall();
    const tunnel = await fake.worker.openTunnel("s1", signal);
    tunnel.write(Buffer.alloc(8 * 1024 * 1024));
    const { stream, headers } = await call;
    expect([headers[Header.session], headers[Header.halfClose]]).toEqual(["s1", undefined]);
    finish(stream, 1, Buffer.from("\n\x03bye"));
    expect(await text(tunnel)).toBe("bye");
    await expect.poll(() => stream.closed).toBe(true);
  });

  it("release the HTTP/2 stream of a tunnel that the controller ends during an upload", async () => {
    const fake = await connectTo(OURS);
    const call = fake.nextGrpcCall();
    const tunnel = await fake.worker.openTunnel("s1", signal);
    tunnel.resume().write(Buffer.alloc(8 * 1024 * 1024));
    const { stream, headers } = await call;
    expect(headers[Header.halfClose]).toBe("1");
    finish(stream.resume(), 0);
    await Promise.all([once(tunnel, "close"), once(stream, "close")]);
  });

  it.each([
    ["our controller", OURS, "g%C3%A9%0Ane"],
    ["Go's controller", GO, undefined],
  ])("refuse a tunnel to %s", async (_, capabilities, reason) => {
    const fake = await connectTo(capabilities);
    const refused = fake.worker.refuseTunnel("s1", "gé\nne", signal);
    const { stream, headers } = await fake.nextGrpcCall();
    finish(stream, reason ? 0 : 1);
    await refused;
    expect(headers[Header.error]).toBe(reason);
  });

  it("give Go's controller addresses only", async () => {
    const fake = await connectTo(GO);
    const call = fake.nextGrpcCall();
    await fake.worker.answerAddress("s1", { error: "no lease" }, signal);
    const answered = fake.worker.answerAddress("s2", { ip: "10.0.0.2" }, signal);
    const { stream, headers } = await call;
    expect(headers[Header.session]).toBe("s2");
    expect(String(await once(stream, "data"))).toContain("10.0.0.2");
    finish(stream, 0, Buffer.alloc(0));
    await answered;
  });
});
