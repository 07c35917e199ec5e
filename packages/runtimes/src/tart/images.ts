import type { OutputWatcher } from "../host/command.ts";
import { GB } from "../host/disk-space.ts";
import type { Cli } from "../hypervisor/cli.ts";
import type { CacheRow, ImageRules } from "../hypervisor/images.ts";

export function imageRules(tart: Cli): ImageRules {
  return {
    watchPull,

    async list(signal): Promise<CacheRow[]> {
      const flags = ["--source=oci", "--format=json"];
      const json = await tart.call({ verb: "list", flags }, { signal });
      // `Accessed` came with Tart 2.31.
      const rows: { Name: string; Size: number; Accessed?: string }[] = JSON.parse(json);
      return rows.map(({ Name, Size, Accessed = "" }) => ({
        name: Name,
        sizeBytes: Size * GB,
        usedAt: Number.isNaN(Date.parse(Accessed)) ? undefined : new Date(Accessed),
      }));
    },

    withLogin: ({ host, username, password }, use) =>
      use({
        // Without it, Tart would offer the login to every registry.
        TART_REGISTRY_HOSTNAME: host,
        TART_REGISTRY_USERNAME: username,
        TART_REGISTRY_PASSWORD: password,
      }),
  };
}

function watchPull(report: (detail?: string) => void): OutputWatcher {
  return {
    onLine(line): void {
      const percentage = /\d+%$/.exec(line)?.[0];
      if (percentage) report(percentage);
      else if (line.includes("pulling manifest")) report();
      else if (line.includes("waiting for lock")) report("behind another pull");
      else if (line.includes("attempting to re-try")) report("trying again");
    },
  };
}
