import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { get as getHttps } from "node:https";
import { connect } from "node:net";
import fc from "fast-check";
import { expect, it } from "vitest";
import { allRoutes } from "../api.ts";
import { startTestCluster, startTestController } from "../testing/harness.ts";
import { HANDSHAKE } from "../testing/peers.ts";

const VM = JSON.stringify({ name: "vm", image: "é" });

it.each([
  ["no Content-Type", VM, {}],
  ["curl's default Content-Type", VM, { "content-type": "application/x-www-form-urlencoded" }],
  ["a byte-order mark and CRLF", `\ufeff${VM}\r\n`, {}],
  ["UTF-16", Buffer.from(`\ufeff${VM}`, "utf16le"), {}],
  ["an offer to upgrade to h2c", VM, { connection: "Upgrade", upgrade: "h2c" }],
  ["made-up credentials", VM, { authorization: "Basic bm86b25l" }],
])("reads a body with %s", async (_, body, headers) => {
  const api = await startTestController();
  expect(await api.ok("POST /vms", body, headers)).toMatchObject({ image: "é" });
});

it.each(["", "null", "[]", '{"password": "hunter2"', "hunter2"])(
  "refuses the body %j without quoting it",
  async (body) => {
    const api = await startTestController();
    const reply = await api.call("POST /vms", body);
    expect(reply).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining("request body") },
    });
    expect(reply.body.message).not.toContain("hunter2");
  },
);

it.each([
  ["", "/"],
  ["/orchard", ""],
  ["/orchard", "/"],
])("leads a browser from the prefix %j and %j to the dashboard", async (apiPrefix, slash) => {
  const { url } = await startTestController({ apiPrefix });
  const { headers } = await fetch(url + slash, { redirect: "manual" });
  expect(new URL(headers.get("location"), url + slash).href).toBe(`${url}/ui/`);
});

it("refuses a body over the limit from its header alone", async () => {
  const api = await startTestController();
  const reply = await api.call("POST /vms", "{", { "content-length": String(2 ** 30) });
  expect(reply).toMatchObject({ status: 413, body: { code: "too_large" } });
});

it.each([
  { host: "rebound.example:6120" },
  { host: "127.0.0.1.example" },
  { origin: "https://example.com" },
  { origin: "http://127.0.0.1:1" },
  { origin: "null" },
])("refuses %j, WebSockets included", async (headers) => {
  const api = await startTestController();
  expect((await api.call("POST /vms", VM, headers)).status).toBe(403);
  expect(
    (await api.call("GET /vms/vm/port-forward?port=22", "", { ...HANDSHAKE, ...headers })).status,
  ).toBe(403);
  expect(await api.ok("GET /vms", "", { origin: api.url })).toEqual([]);
});

it("takes its own pages' origin to be HTTPS when it serves TLS", async () => {
  const { url } = await startTestController({ tls: undefined });
  const statusFor = async (origin) => {
    const options = { headers: { origin }, rejectUnauthorized: false, agent: false };
    const [reply] = await once(getHttps(`${url}/v1/vms`, options), "response");
    return reply.resume().statusCode;
  };
  expect(await statusFor(url)).toBe(200);
  expect(await statusFor(url.replace("https", "http"))).toBe(403);
});

it.each([undefined, "0.0.0.0", "::"])("will not listen on %s", async (host) => {
  await expect(startTestController({ listen: { host, port: 0 } })).rejects.toThrow("loopback only");
});

it("says what to do about a busy port", async () => {
  const port = Number(new URL((await startTestController()).url).port);
  await expect(startTestController({ listen: { host: "127.0.0.1", port } })).rejects.toThrow(
    `127.0.0.1:${port} is already in use`,
  );
});

it("serves REST and watches over HTTP/2 on the same port, under its prefix", async () => {
  const api = await startTestController({ apiPrefix: "/a/b/" });
  await api.addVm();
  const session = connectHttp2(new URL(api.url).origin);
  const get = async (path) => String(await once(session.request({ ":path": path }), "data"));
  expect(JSON.parse(await get("/a/b/v1/vms/"))).toMatchObject([{ name: "vm" }]);
  expect(JSON.parse(await get("/a/b/v1/vms?watch=true"))).toMatchObject({ type: "ADDED" });
  expect(JSON.parse(await get("/v1/vms"))).toMatchObject({ code: "not_found" });
  session.destroy();
});

it("never answers 500, whatever a route is sent", async () => {
  const api = await startTestController();
  await api.addWorker("it");
  const template = await api.addRunningVm("it");
  const endpoints = allRoutes(await startTestCluster()).map((route) => route.endpoint);
  const keys = fc.constantFrom(
    ...Object.keys(template),
    "hostDirs",
    "startup_script",
    "last_seen",
    "__proto__",
  );
  const request = fc.record({
    endpoint: fc.constantFrom(...endpoints.filter((endpoint) => !endpoint.startsWith("DELETE"))),
    name: fc.constantFrom("it", "%", "%00", "%ff", "__proto__"),
    query: fc.dictionary(
      fc.constantFrom("limit", "cursor", "filter", "port", "kind", "order"),
      fc.string(),
    ),
    body: fc.oneof(
      fc.jsonValue(),
      fc
        .dictionary(keys, fc.jsonValue(), { maxKeys: 2 })
        .map((change) => ({ ...template, ...change })),
    ),
  });
  const property = fc.asyncProperty(request, async ({ endpoint, name, query, body }) => {
    const target = `${endpoint.replace("{name}", name)}?${new URLSearchParams(query)}`;
    const { status } = await api.call(
      target,
      endpoint.startsWith("GET") ? "" : JSON.stringify(body),
    );
    expect(status).not.toBe(500);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

it("survives arbitrary bytes on its port", async () => {
  const api = await startTestController();
  const openings = [
    "",
    "P",
    "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
    "GET // HTTP/1.1\r\nHost: localhost\r\n\r\n",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...openings),
    fc.uint8Array(),
    async (opening, bytes) => {
      const socket = connect(Number(new URL(api.url).port), "127.0.0.1").on("error", () => {});
      socket.resume().end(Buffer.concat([Buffer.from(opening), bytes]));
      await new Promise((resolve) => socket.on("close", resolve));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
  expect(await api.ok("GET /info")).toMatchObject({
    capabilities: expect.arrayContaining(["rpc-v1"]),
  });
});

it("documents every route, as JSON and as YAML", async () => {
  const api = await startTestController();
  const { paths, components } = await api.ok("GET /openapi.json");
  const documented = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(documented.sort()).toEqual(
    allRoutes(await startTestCluster())
      .map((r) => r.endpoint)
      .sort(),
  );
  expect(components.schemas.Vm.properties.pendingReasons.items.properties.code.enum).toContain(
    "no_workers",
  );
  expect(paths["/vms/{name}/port-forward"].get.parameters).toMatchObject([
    { name: "name" },
    { name: "port", required: true, schema: { type: "integer", maximum: 65535 } },
    { name: "wait", required: false },
  ]);
  expect(await api.ok("GET /openapi.yaml")).toContain("openapi: 3.1.0");
});

// A quick client meets this too: its next request can arrive before the last write is noted as done.
it("serves a stream and a handshake that come while the last reply is still being sent", async () => {
  const api = await startTestController();
  await api.addVm();
  const headers = Object.entries(HANDSHAKE).map(([name, value]) => `${name}: ${value}\r\n`);
  const get = (path, more = "") => `GET /v1${path} HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;
  const cases = [
    [get("/vms?watch=true"), '"type":"ADDED"'],
    [get("/rpc/watch?workerName=mac", headers.join("")), "syncVMsAction"],
  ];
  for (const [request, expected] of cases) {
    let received = "";
    const socket = connect(Number(new URL(api.url).port), "127.0.0.1");
    socket
      .on("data", (chunk) => {
        received += chunk;
      })
      .write(get("/info") + get("/info") + request);
    await expect.poll(() => received).toContain(expected);
    socket.destroy();
  }
});
