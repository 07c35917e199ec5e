import {
  type ClusterSettings,
  decodeClusterSettings,
  encodeClusterSettings,
} from "@orchard/api-types";
import type { CallOptions } from "./options.ts";
import type { Connection } from "./transport/connection.ts";
import { Reply } from "./transport/replies.ts";

export interface ClusterSettingsHandle {
  get(options?: CallOptions): Promise<ClusterSettings>;
  /** Changes the given settings and keeps the others. */
  set(settings: Partial<ClusterSettings>, options?: CallOptions): Promise<ClusterSettings>;
}

export function createClusterSettingsHandle(connection: Connection): ClusterSettingsHandle {
  const path = ["cluster-settings"];

  async function get({ signal }: CallOptions = {}): Promise<ClusterSettings> {
    return decodeClusterSettings(await connection.json(Reply.settings, { path, signal }));
  }

  return {
    get,
    async set({ hostDirPolicies, schedulerProfile }, { signal } = {}) {
      // Reading takes a role of its own, so it is done only when needed.
      const kept = hostDirPolicies && schedulerProfile ? undefined : await get({ signal });
      const body = encodeClusterSettings({
        hostDirPolicies: hostDirPolicies ?? kept?.hostDirPolicies ?? [],
        schedulerProfile: schedulerProfile ?? kept?.schedulerProfile,
      });
      const request = { method: "PUT", path, body, signal } as const;
      return decodeClusterSettings(await connection.json(Reply.settings, request));
    },
  };
}
