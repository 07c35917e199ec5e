export type { TransportChoice } from "./transport.ts";
export {
  createWorkerClient,
  type WorkerClient,
  type WorkerClientOptions,
} from "./worker-client.ts";
