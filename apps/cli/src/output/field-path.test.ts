import { encodeVm } from "@orchard/api-types";
import { aVm } from "@orchard/api-types/testing";
import { expect, it } from "vitest";
import { fieldViews, splitFieldPath } from "./field-path.ts";

const vm = aVm({
  name: "a",
  cpu: 4,
  statusMessage: "pulling",
  imageFqn: "b@sha256:1",
  createdAt: new Date("2026-05-11T19:56:46.5Z"),
  labels: { "example.com/rack": "7", Zone: "upper", zone: "lower" },
  netSoftnetAllow: ["10.0.0.0/8", "@host"],
  startupScript: { content: "date" },
  hostDirs: [{ name: "src", path: "/src" }],
});
const field = (path: string) => fieldViews(encodeVm(vm), vm, splitFieldPath(`a/${path}`).path);

it.each([
  ["statusMessage", "pulling"],
  ["status_message", "pulling"],
  ["IMAGEFQN", "b@sha256:1"],
  ["meta/name", "a"],
  ["tartName", `orchard-a-${vm.uid}-0`],
  ["worker", ""],
  ["createdAt", "2026-05-11 19:56:46.5 +0000 UTC"],
  ["startedAt", "0001-01-01 00:00:00 +0000 UTC"],
  ["expiresAt", ""],
  ["cpu", "4"],
  ["nested", "false"],
  ["restartCount", "0"],
  ["restartPolicy", "Never"],
  ["netSoftnetAllow", "10.0.0.0/8\n@host"],
  ["resources", "org.cirruslabs.tart-vms: 1"],
  ["labels/example.com/rack", "7"],
  ["labels/zone", "lower"],
  ["startupScript/scriptContent", "date"],
  ["hostDirs/0/path", "/src"],
])("prints %s", (path, text) => {
  expect(field(path).text(false)).toBe(`${text}\n`);
});

it.each([
  ["staus", 'there is no field "staus": did you mean status?'],
  ["cpu/more", 'there is no field "more"'],
  ["constructor", 'there is no field "constructor"'],
])("refuses %s", (path, message) => {
  expect(() => field(path)).toThrow(message);
});
