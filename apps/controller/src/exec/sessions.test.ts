import { EventEmitter } from "node:events";
import { Limit } from "@orchard/api-types";
import { aVm } from "@orchard/api-types/testing";
import { expect, it, onTestFinished } from "vitest";
import { startTestCluster } from "../testing/harness.ts";
import { createSessions } from "./sessions.ts";

const nothing = () => {};

function aSocket() {
  const socket = new EventEmitter();
  // Or it would go on being pinged, in whichever test runs next.
  onTestFinished(() => void socket.emit("close"));
  return Object.assign(socket, {
    send: nothing,
    resume: nothing,
    close: nothing,
    ping: nothing,
    pong: nothing,
  });
}

it("bounds each account's sessions, and frees them when the VM restarts", async () => {
  const cluster = await startTestCluster();
  const vm = aVm({ status: "running" });
  const save = (vm) => cluster.store.transact(({ vms }) => vms.put(vm.name, vm));
  await save(vm);
  const sessions = createSessions(cluster);
  const slot = { vm, start: () => new Promise(nothing) };
  const request = (name, id) => ({ caller: { name }, id, spec: { command: "true" } });
  for (let i = 0; i < Limit.execSessionsPerAccount; i++) {
    sessions.start(slot, request("busy", `${i}`), aSocket());
  }

  expect(() => sessions.find(vm, request("busy", "more"))).toThrow("1024 exec sessions");
  expect(sessions.find(vm, request("busy", "0"))).toBeDefined();
  expect(sessions.find(vm, request("other", "0"))).toBeUndefined();

  await save({ ...vm, restartCount: 1 });
  expect(sessions.find(vm, request("busy", "0"))).toBeUndefined();
});
