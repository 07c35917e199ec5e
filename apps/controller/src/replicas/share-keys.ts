import { join } from "node:path";
import type { Store } from "@orchard/store";
import type { ControllerOptions } from "../controller-options.ts";
import { readTextFile, writePrivateFile } from "../data-dir/files.ts";
import { type KeyName, OWN_KEY_FILES } from "../data-dir/key-files.ts";
import { ensureOwnCertificate } from "../tls/certificate.ts";

/** Sees to it that all replicas serve the same certificate and host key, unless given their own. */
export async function shareOwnKeys(
  store: Store,
  { dataDir, tls, jumpServer }: Pick<ControllerOptions, "dataDir" | "tls" | "jumpServer">,
): Promise<void> {
  if (tls === undefined) {
    await shareKeys(store, dataDir, ["certificateKey", "certificate"], () =>
      ensureOwnCertificate(dataDir),
    );
  }
  if (jumpServer && jumpServer.hostKeyFile === undefined) {
    const { loadHostKey } = await import("../jump/host-key.ts");
    await shareKeys(store, dataDir, ["sshHostKey"], () => loadHostKey(dataDir, undefined));
  }
}

/**
 * Puts the cluster's keys of these names in the data directory. If it has none yet, they become
 * those that `ensureOwn` finds or makes there, unless another replica is quicker.
 */
async function shareKeys(
  store: Store,
  dataDir: string,
  names: readonly KeyName[],
  ensureOwn: () => Promise<unknown>,
): Promise<void> {
  const pathOf = (name: KeyName): string => join(dataDir, OWN_KEY_FILES[name]);
  if (!names.every((name) => store.view.keys.get(name))) {
    await ensureOwn();
    const own = await Promise.all(
      names.map(async (name) => ({ name, text: await readTextFile(pathOf(name), "a key") })),
    );
    await store.transact(({ keys }) => {
      if (names.every((name) => keys.get(name))) return;
      for (const { name, text } of own) keys.put(name, { text });
    });
  }
  for (const name of names)
    await writePrivateFile(pathOf(name), store.view.keys.get(name)?.text ?? "");
}
