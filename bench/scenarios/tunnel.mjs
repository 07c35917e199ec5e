import { withClusters } from "../support/cluster.mjs";

/** From a client to a guest, through the controller and the product's own worker. */
export const tunnel =
  (transport) =>
  (entrants, { megabytes, opens, trips, rounds, turnsPerRound }) =>
    withClusters(entrants, { transport }, async (clusters) => {
      for (const { product, load, startWorker } of clusters) {
        await load.call("requireNoSsh");
        startWorker(...product.workerFlags(transport));
        await load.call("awaitWorkers", { workers: 1 });
        await load.call("startGuest");
      }
      for (let turn = 0; turn < rounds * turnsPerRound; turn++) {
        for (const [step, key] of Object.entries({ download: "down", upload: "up" })) {
          for (const { load, record } of clusters) {
            const { perSecond, loadPercent } = await load.call(step, { megabytes });
            record(`${transport}.${key}`, perSecond);
            record(`${transport}.loadPercent`, loadPercent);
          }
        }
        for (const { load, record } of clusters) {
          const { openMs, tripMs } = await load.call("latency", { opens, trips });
          record(`${transport}.openMs`, openMs);
          record(`${transport}.tripMs`, tripMs);
        }
      }
    });
