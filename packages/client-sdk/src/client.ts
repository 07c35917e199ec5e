import type { ControllerInfo } from "@orchard/api-types";
import {
  createServiceAccountHandle,
  createServiceAccounts,
  type ServiceAccountHandle,
  type ServiceAccounts,
} from "./accounts/accounts.ts";
import { type ClusterSettingsHandle, createClusterSettingsHandle } from "./cluster-settings.ts";
import { type ClientOptions, resolveEndpoint } from "./config/resolve-endpoint.ts";
import {
  createCredentialHandle,
  createCredentials,
  type RegistryCredentialHandle,
  type RegistryCredentials,
} from "./images/credentials.ts";
import { createImageHandle, createImages, type ImageHandle, type Images } from "./images/images.ts";
import type { CallOptions } from "./options.ts";
import { createPoolHandle, createPools, type PoolHandle, type Pools } from "./pools/pools.ts";
import { createConnection } from "./transport/connection.ts";
import { createVmHandle, type VmHandle } from "./vms/vm-handle.ts";
import { createVms, type Vms } from "./vms/vms.ts";
import {
  createWorkerHandle,
  createWorkers,
  type WorkerHandle,
  type Workers,
} from "./workers/workers.ts";

/** Every call fails with an `OrchardError`, or with the reason of its signal. */
export interface OrchardClient {
  /** The controller's address. */
  readonly url: string;
  info(options?: CallOptions): Promise<ControllerInfo>;
  readonly vms: Vms;
  vm(name: string): VmHandle;
  readonly pools: Pools;
  pool(name: string): PoolHandle;
  readonly images: Images;
  image(name: string): ImageHandle;
  readonly registryCredentials: RegistryCredentials;
  registryCredential(host: string): RegistryCredentialHandle;
  readonly workers: Workers;
  worker(name: string): WorkerHandle;
  readonly serviceAccounts: ServiceAccounts;
  serviceAccount(name: string): ServiceAccountHandle;
  readonly clusterSettings: ClusterSettingsHandle;
  /** Aborts every call, watch and tunnel. An idle client keeps no process alive without it. */
  close(): void;
}

/** A client for the user's current context, unless told otherwise. It sends no request yet. */
export async function createClient(options: ClientOptions = {}): Promise<OrchardClient> {
  const connection = createConnection(await resolveEndpoint(options));
  return {
    url: connection.endpoint.url,
    info: ({ signal } = {}) => connection.info(signal),
    vms: createVms(connection),
    vm: (name) => createVmHandle(connection, name),
    pools: createPools(connection),
    pool: (name) => createPoolHandle(connection, name),
    images: createImages(connection),
    image: (name) => createImageHandle(connection, name),
    registryCredentials: createCredentials(connection),
    registryCredential: (host) => createCredentialHandle(connection, host),
    workers: createWorkers(connection),
    worker: (name) => createWorkerHandle(connection, name),
    serviceAccounts: createServiceAccounts(connection),
    serviceAccount: (name) => createServiceAccountHandle(connection, name),
    clusterSettings: createClusterSettingsHandle(connection),
    close: connection.close,
  };
}
