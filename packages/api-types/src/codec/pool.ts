import type { Pool, PoolInput, PoolPatch, PoolSpec, VmTemplate } from "../model/pool.ts";
import { mergeVmSettings } from "../model/vm.ts";
import type { WirePool, WirePoolSpec } from "../schemas/pool.ts";
import type { WireVmSpec } from "../schemas/vm.ts";
import { decodeRequiredTime, encodeTime } from "./values.ts";
import { decodeVmSpec, encodeVmSpec } from "./vm.ts";

export function encodePoolSpec({ name, size, template }: PoolInput): WirePoolSpec {
  return { name, size, template: encodeTemplate(template) };
}

export function decodePoolSpec({ name = "", size = 0, template = {} }: WirePoolSpec): PoolSpec {
  return { name, size, template: decodeTemplate(template) };
}

export function encodePool(pool: Pool): WirePool {
  const { generation, failure, status } = pool;
  return {
    ...encodePoolSpec(pool),
    createdAt: encodeTime(pool.createdAt),
    generation,
    failure: failure && {
      ...failure,
      failedAt: encodeTime(failure.failedAt),
      retryAt: encodeTime(failure.retryAt),
    },
    status,
  };
}

export function decodePool(wire: WirePool): Pool {
  const { generation = 0, failure, status } = wire;
  return {
    ...decodePoolSpec(wire),
    createdAt: decodeRequiredTime(wire.createdAt),
    generation,
    failure: failure && {
      count: failure.count ?? 0,
      message: failure.message ?? "",
      vm: failure.vm,
      failedAt: decodeRequiredTime(failure.failedAt),
      retryAt: decodeRequiredTime(failure.retryAt),
    },
    status: status && { ready: 0, outdated: 0, starting: 0, waiting: 0, claimed: 0, ...status },
  };
}

/** As in a VM's patch, 0, `false` and empty values are sent: it is absence that means "as it is". */
export function encodePoolPatch({ size, template }: PoolPatch): WirePoolSpec {
  if (!template) return { size };
  const { netBridged, startupScript, restartPolicy, hostDirs, ...spelledAlike } = template;
  const encoded = encodeTemplate({ image: "", startupScript, hostDirs });
  return {
    size,
    template: {
      ...spelledAlike,
      // A runtime that comes without a driver clears it, or `vetu` would still mean QEMU.
      driver: template.driver ?? (template.runtime && ""),
      "net-bridged": netBridged,
      startup_script: encoded.startup_script,
      restart_policy: restartPolicy,
      hostDirs: hostDirs && (encoded.hostDirs ?? []),
      netSoftnetAllow: template.netSoftnetAllow?.slice(),
      netSoftnetBlock: template.netSoftnetBlock?.slice(),
    },
  };
}

/** `pool` with the fields that a patch names. */
export function applyPoolPatch(pool: PoolSpec, patch: WirePoolSpec): PoolSpec {
  const { size = pool.size, template: sent = {} } = patch;
  const { netSoftnet = sent["net-softnet"], netSoftnetAllow, netSoftnetBlock, suspendable } = sent;
  const settings = { netSoftnet, netSoftnetAllow, netSoftnetBlock, suspendable };
  const template = {
    ...decodeTemplate({ ...encodeTemplate(pool.template), ...sent }),
    ...mergeVmSettings(pool.template, settings),
  };
  return { name: pool.name, size, template };
}

function encodeTemplate(template: PoolInput["template"]): WireVmSpec {
  return { ...encodeVmSpec({ ...template, name: "" }), name: undefined };
}

function decodeTemplate(wire: WireVmSpec): VmTemplate {
  const { name: _, startupScript, ...spec } = decodeVmSpec({ ...wire, powerState: "running" });
  return { ...spec, startupScript: startupScript?.content ? startupScript : undefined };
}
