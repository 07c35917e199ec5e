import type { VmSpec, VmTerms } from "./vm.ts";

/** What a pool's VMs are made from. Its TTL starts when one is claimed. */
export type VmTemplate = Omit<VmSpec, "name">;

/** Keeps `size` unclaimed VMs, its members, booted and ready. */
export interface PoolSpec {
  readonly name: string;
  readonly size: number;
  readonly template: VmTemplate;
}

/** A spec whose template needs only an image. */
export interface PoolInput extends Omit<PoolSpec, "template"> {
  readonly template: Pick<VmTemplate, "image"> & Partial<Omit<VmTemplate, "powerState">>;
}

/** What is left out stays as it is, in the template too. 0, `false` or an empty value clears. */
export interface PoolPatch {
  readonly size?: number;
  readonly template?: Partial<PoolInput["template"]>;
}

/** Why a pool holds back from making members. */
export interface PoolFailure {
  /** Tries that have failed in a row. */
  readonly count: number;
  readonly message: string;
  /** The member that failed last. It is kept, so that its log can be read. */
  readonly vm?: string;
  readonly failedAt: Date;
  readonly retryAt: Date;
}

/** A pool's VMs, counted when it is read. */
export interface PoolStatus {
  /** Members that a claim would get at once. */
  readonly ready: number;
  /** Those of the ready ones whose image has a newer digest. They are being replaced. */
  readonly outdated: number;
  readonly starting: number;
  /** Members that have no worker yet. */
  readonly waiting: number;
  /** VMs that were claimed from it and still exist. */
  readonly claimed: number;
  /** What keeps it from being full, or what its workers cannot promise. */
  readonly message?: string;
}

export interface Pool extends PoolSpec {
  readonly createdAt: Date;
  /** Rises with each change of the template that calls for new members. */
  readonly generation: number;
  readonly failure?: PoolFailure;
  /** In every reply, and never stored. */
  readonly status?: PoolStatus;
}

/** What a claim sets on its VM: a TTL in place of the template's, and tags on top of its tags. */
export type ClaimTerms = Partial<Pick<VmTerms, "ttlSeconds" | "tags">>;
