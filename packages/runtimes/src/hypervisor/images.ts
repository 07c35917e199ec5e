import { parseReference, type RegistryLogin } from "@orchard/api-types";
import type { OutputWatcher } from "../host/command.ts";
import { spaceAt } from "../host/disk-space.ts";
import type { Environment } from "../host/environment.ts";
import type { ImageStore, PullOptions, StoredImage } from "../images/store.ts";
import type { Cli } from "./cli.ts";

/** A line of `list`. A pulled tag has two: its own, and its digest's. */
export type CacheRow = Pick<StoredImage, "sizeBytes" | "usedAt"> & { readonly name: string };

/** What differs in how the hypervisors keep images. */
export interface ImageRules {
  list(signal: AbortSignal): Promise<CacheRow[]>;
  /** Reads one pull's output. */
  watchPull(report: PullOptions["onProgress"]): OutputWatcher;
  /** Gives `use` the variables that offer the login to its host, and to no other. */
  withLogin(login: RegistryLogin, use: (env: Environment) => Promise<void>): Promise<void>;
  /** Calls `pull` as often as it takes for a digest that is not cached to stay so. */
  pullNewDigest?(pull: () => Promise<unknown>): Promise<void>;
}

export interface OciStore extends ImageStore {
  /** `HOST/PATH@sha256:…`, or `undefined` if the image is not cached. */
  resolve(image: string, signal: AbortSignal): Promise<string | undefined>;
}

export function createOciStore(cli: Cli, rules: ImageRules): OciStore {
  async function has(name: string, signal: AbortSignal): Promise<boolean> {
    return (await rules.list(signal)).some((row) => row.name === name);
  }

  async function resolve(image: string, signal: AbortSignal): Promise<string | undefined> {
    // Tart's `fqn` echoes a digest without looking.
    if (hasDigest(image)) return (await has(image, signal)) ? image : undefined;
    const output = await cli.call({ verb: "fqn", names: [image] }, { signal }).catch(() => "");
    signal.throwIfAborted();
    return output.trim() || undefined;
  }

  async function pull(image: string, { signal, onProgress, login }: PullOptions): Promise<void> {
    const run = async (env?: Environment): Promise<void> => {
      const once = (): Promise<unknown> =>
        cli.call(
          { verb: "pull", names: [image], env, secret: login?.password },
          { ...rules.watchPull(onProgress), signal, blame: "bad_image" },
        );
      if (rules.pullNewDigest && hasDigest(image) && !(await has(image, signal))) {
        await rules.pullNewDigest(once);
      } else {
        await once();
      }
    };
    if (login === undefined || login.host !== parseReference(image)?.host) return run();
    // The hypervisor compares it with the host as the reference spells it.
    await rules.withLogin({ ...login, host: image.slice(0, login.host.length) }, run);
  }

  return {
    resolve,
    pull,
    space: () => spaceAt(cli.home),

    async list(signal): Promise<StoredImage[]> {
      const byFqn = new Map<string, StoredImage>();
      for (const { name, ...facts } of await rules.list(signal)) {
        const fqn = hasDigest(name) ? name : await resolve(name, signal);
        if (fqn === undefined) continue;
        const names = [...(byFqn.get(fqn)?.names ?? []), name];
        byFqn.set(fqn, { ...facts, names, digest: fqn.split("@")[1] });
      }
      return [...byFqn.values()];
    },

    async remove({ names }, signal): Promise<void> {
      // Tags first: the last one takes its digest along, unless that was pulled for itself.
      for (const name of [...names].sort((a, b) => Number(hasDigest(a)) - Number(hasDigest(b)))) {
        await cli.call({ verb: "delete", names: [name] }, { signal }).catch(async (error) => {
          if (await has(name, signal)) throw error;
        });
      }
    },
  };
}

function hasDigest(image: string): boolean {
  return image.includes("@");
}
