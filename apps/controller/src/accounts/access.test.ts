import { Code } from "@connectrpc/connect";
import { ROLES } from "@orchard/api-types";
import { ControllerService } from "@orchard/api-types/rpc";
import { expect, it } from "vitest";
import { createHttpApp } from "../api.ts";
import { basic, grpcLogin, startGuardedController, startTestCluster } from "../testing/harness.ts";
import { grpcClient, HANDSHAKE } from "../testing/peers.ts";

const [READ, WRITE, CONNECT, ADMIN_READ, ADMIN_WRITE] = ROLES;
const PUBLIC = "public";
const ANY_ACCOUNT = "any account";

/** Who may do what. Written out apart from the routes, so that a mistake there shows here. */
const ACCESS = {
  "GET /healthz": PUBLIC,
  "GET /readyz": PUBLIC,
  "GET /v1": PUBLIC,
  "GET /v1/openapi.json": PUBLIC,
  "GET /v1/openapi.yaml": PUBLIC,
  "GET /v1/docs/start.js": PUBLIC,
  "GET /v1/docs/swagger-ui.css": PUBLIC,
  "GET /v1/docs/swagger-ui-bundle.js": PUBLIC,
  "GET /": PUBLIC,
  "GET /ui": PUBLIC,
  "GET /ui/assets/:file": PUBLIC,
  "GET /metrics": [READ],
  "GET /v1/info": ANY_ACCOUNT,
  "GET /v1/controller/info": ANY_ACCOUNT,
  "GET /v1/session": ANY_ACCOUNT,
  "POST /v1/session": ANY_ACCOUNT,
  "DELETE /v1/session": ANY_ACCOUNT,
  "GET /v1/cluster-settings": [ADMIN_READ],
  "PUT /v1/cluster-settings": [ADMIN_WRITE],
  "GET /v1/service-accounts": [ADMIN_READ],
  "POST /v1/service-accounts": [ADMIN_WRITE],
  "GET /v1/service-accounts/:name": [ADMIN_READ],
  "PUT /v1/service-accounts/:name": [ADMIN_WRITE],
  "DELETE /v1/service-accounts/:name": [ADMIN_WRITE],
  "GET /v1/workers": [READ],
  "POST /v1/workers": [WRITE],
  "GET /v1/workers/:name": [READ],
  "PUT /v1/workers/:name": [WRITE],
  "DELETE /v1/workers/:name": [WRITE],
  "GET /v1/workers/:name/port-forward": [ADMIN_WRITE],
  "GET /v1/workers/:name/assignment": [WRITE],
  "PUT /v1/workers/:name/images": [WRITE],
  "POST /v1/workers/:name/registry-login": [WRITE],
  "GET /v1/vms": [READ],
  "POST /v1/vms": [WRITE],
  "GET /v1/vms/:name": [READ],
  "PUT /v1/vms/:name": [WRITE],
  "DELETE /v1/vms/:name": [WRITE],
  "PATCH /v1/vms/:name": [WRITE],
  "POST /v1/vms/:name/decline": [WRITE],
  "PUT /v1/vms/:name/state": [WRITE],
  "GET /v1/vms/:name/events": [READ],
  "POST /v1/vms/:name/events": [WRITE],
  "GET /v1/vms/:name/ip": [WRITE, CONNECT],
  "GET /v1/vms/:name/port-forward": [WRITE, CONNECT],
  "GET /v1/vms/:name/exec": [WRITE, CONNECT],
  "POST /v1/vms/:name/exec": [WRITE, CONNECT],
  "GET /v1/pools": [READ],
  "POST /v1/pools": [WRITE],
  "GET /v1/pools/:name": [READ],
  "PUT /v1/pools/:name": [WRITE],
  "PATCH /v1/pools/:name": [WRITE],
  "DELETE /v1/pools/:name": [WRITE],
  "POST /v1/pools/:name/claim": [WRITE],
  "POST /v1/pools/:name/abandon": [WRITE],
  "GET /v1/images": [READ],
  "POST /v1/images": [WRITE],
  "GET /v1/images/:name": [READ],
  "PATCH /v1/images/:name": [WRITE],
  "DELETE /v1/images/:name": [WRITE],
  "GET /v1/registry-credentials": [ADMIN_READ],
  "POST /v1/registry-credentials": [ADMIN_WRITE],
  "GET /v1/registry-credentials/:name": [ADMIN_READ],
  "DELETE /v1/registry-credentials/:name": [ADMIN_WRITE],
  "GET /v1/rpc/watch": [WRITE],
  "GET /v1/rpc/port-forward": [WRITE],
  "POST /v1/rpc/resolve-ip": [WRITE],
  "RPC watch": [WRITE],
  "RPC portForward": [WRITE],
  "RPC resolveIP": [WRITE],
};

it("has a rule for every path and RPC that is served, and for no other", async () => {
  const { routes } = createHttpApp(await startTestCluster(), "");
  const served = [
    ...routes.map(({ method, path }) => `${method} ${path}`),
    ...ControllerService.methods.map(({ localName }) => `RPC ${localName}`),
  ];
  expect(served.sort()).toEqual(Object.keys(ACCESS).sort());
});

it("lets in exactly those whom its rule names", async () => {
  const api = await startGuardedController();
  const rpc = grpcClient(api);
  const logins = [
    { who: "no credentials" },
    { who: "a wrong token", account: { name: "bootstrap-admin", token: "wrong" } },
    { who: "an unknown account", account: { ...api.bootstrapAdmin, name: "nobody" } },
  ];
  const roleSets = [
    [],
    ...ROLES.flatMap((role) => [[role], ROLES.filter((other) => other !== role)]),
  ];
  for (const [index, roles] of roleSets.entries()) {
    logins.push({ who: `[${roles}]`, roles, account: await api.addAccount(`a${index}`, roles) });
  }

  async function isRefusedOverHttp(method, path, account) {
    const endpoint = `${method} /..${path.replace(":name", "none")}`;
    const variants = method === "GET" ? [{}, HANDSHAKE] : [{}];
    const replies = variants.map((more) => api.call(endpoint, "", { ...basic(account), ...more }));
    const verdicts = new Set((await Promise.all(replies)).map(({ status }) => status === 401));
    return verdicts.size === 1 ? verdicts.has(true) : "only as one of request and WebSocket";
  }

  async function isRefusedOverGrpc(method, account) {
    const request = method === "portForward" ? (async function* () {})() : {};
    const reply = rpc[method](request, { headers: account && grpcLogin(account) });
    const first = reply[Symbol.asyncIterator]?.().next() ?? reply;
    return (await first.catch((error) => error.code)) === Code.Unauthenticated;
  }

  const [expected, actual] = [{}, {}];
  for (const [endpoint, rule] of Object.entries(ACCESS)) {
    const [method, path] = endpoint.split(" ");
    for (const { who, roles, account } of logins) {
      // A public page tells wrong credentials apart only where Go's CLI checks them.
      const isPublic = rule === PUBLIC && (endpoint !== "GET /v1" || !account);
      const hasRole = roles && (!Array.isArray(rule) || rule.some((role) => roles.includes(role)));
      expected[`${endpoint} with ${who}`] = !isPublic && !hasRole;
      actual[`${endpoint} with ${who}`] = await (method === "RPC"
        ? isRefusedOverGrpc(path, account)
        : isRefusedOverHttp(method, path, account));
    }
  }
  expect(actual).toEqual(expected);
});
