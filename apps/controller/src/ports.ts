import { hostname } from "node:os";
import { createApi } from "./api.ts";
import type { Cluster } from "./cluster.ts";
import type { Controller } from "./controller.ts";
import type { ControllerOptions } from "./controller-options.ts";
import { urlOf } from "./http/address.ts";
import type { Listener } from "./http/bind.ts";
import { listen } from "./http/listener.ts";
import { shareOwnKeys } from "./replicas/share-keys.ts";
import { ensureOwnCertificate, serveCertificate } from "./tls/certificate.ts";

/**
 * Puts a cluster on the network. `onListening` is given each listener as it opens, so that the
 * caller can close it even if a later step fails.
 */
export async function openPorts(
  cluster: Cluster,
  options: ControllerOptions,
  prefix: string,
  onListening: (listener: Listener) => void,
): Promise<Pick<Controller, "url" | "certificate" | "sshPort">> {
  const { store, replica } = cluster;
  const { dataDir, tls, advertiseUrl, jumpServer } = options;
  if (replica) await shareOwnKeys(store, options);
  const isSecure = tls !== false;
  const certificate = isSecure
    ? await serveCertificate(cluster, tls ?? (await ensureOwnCertificate(dataDir)))
    : undefined;

  const api = await listen(options.listen, certificate, createApi(cluster, prefix), replica);
  onListening(api);
  const address = { ...options.listen, port: api.port };
  await replica?.join(advertiseUrl ?? urlOf(address, isSecure, hostname()));

  let ssh: Listener | undefined;
  if (jumpServer) {
    const { startJumpServer } = await import("./jump/server.ts");
    ssh = await startJumpServer(cluster, dataDir, jumpServer);
    onListening(ssh);
  }
  const url = urlOf(address, isSecure) + prefix;
  return { url, certificate: certificate?.leaf, sshPort: ssh?.port };
}
