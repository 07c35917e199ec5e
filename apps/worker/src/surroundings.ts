import type { Clock, Logger } from "@orchard/app-kit";
import type { WorkerClient } from "@orchard/client-sdk/worker";
import type { Runtime } from "@orchard/runtimes";
import type { Health } from "./health/health.ts";
import type { ImageKeeper } from "./images/keeper.ts";

/** What a worker is started with. */
export interface Basics {
  readonly client: WorkerClient;
  readonly runtime: Runtime;
  readonly clock: Clock;
  readonly logger: Logger;
  /** Aborts when the worker stops. */
  readonly signal: AbortSignal;
}

/** The basics, and the two services that are made from them for the other loops. */
export interface Surroundings extends Basics {
  readonly health: Health;
  readonly images: ImageKeeper;
}
