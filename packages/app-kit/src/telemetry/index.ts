export type { Series } from "./histogram.ts";
export { createMetrics, type Metrics, type Reading, startMetrics } from "./metrics.ts";
