import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { isOrchardError, messageOf, OrchardError } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import type { CopyProgress } from "@orchard/guest";
import { skipDevData } from "../dev/data-dir.ts";
import { withProgress } from "../output/progress.ts";
import { planCopy } from "./cp-operands.ts";
import { readIfAllowed } from "./login.ts";
import { explainLoss } from "./loss.ts";
import { openSession, type SshOptions } from "./session.ts";

export async function cp(
  orchard: OrchardClient,
  options: SshOptions & { readonly source: string; readonly destination: string },
): Promise<void> {
  const { source, destination, signal } = options;
  const { direction, localPath, guest } = await planCopy(source, destination, (name) =>
    readIfAllowed(orchard.vm(name), signal).then(
      (vm) => vm && true,
      (error: unknown) => (isOrchardError(error, "not_found") ? false : Promise.reject(error)),
    ),
  );
  // Before any wait for the VM.
  if (direction === "upload") await stat(localPath).catch((cause) => cannotRead(localPath, cause));

  const vm = orchard.vm(guest.vm);
  const session = await openSession(vm, options);
  try {
    await withProgress(`copying ${source}`, ({ report }) => {
      const copying = {
        signal,
        onProgress: (now: CopyProgress): void => report(describeCopy(now)),
      };
      return direction === "upload"
        ? session.upload(localPath, guest.path, { ...copying, skipFolder: skipDevData })
        : session.download(guest.path, localPath, copying);
    });
  } catch (error) {
    await explainLoss(vm, error);
  } finally {
    await session.close();
  }
}

export function describeCopy({ path, copiedBytes, totalBytes }: CopyProgress): string {
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const share = totalBytes
    ? ` of ${megabytes(totalBytes)} (${Math.floor((100 * copiedBytes) / totalBytes)}%)`
    : "";
  return `copied ${megabytes(copiedBytes)}${share}: ${basename(path)}`;
}

export function cannotRead(path: string, cause: NodeJS.ErrnoException): never {
  const reason = cause.code === "ENOENT" ? "it does not exist" : messageOf(cause);
  throw new OrchardError("bad_request", `cannot copy ${JSON.stringify(path)}: ${reason}`, {
    cause,
  });
}
