// Whether our costs grow with the fleet. Go Orchard takes no part.
import { setTimeout } from "node:timers/promises";
import { withCluster, withClusters } from "../support/cluster.mjs";
import { repeat } from "../support/statistics.mjs";

/** The controller's CPU time for a job, with a few of our own workers and with many. */
export function ownWorkers(product, size, record) {
  const { ownFleets, warmUpJobs, churnSeconds, clients, rounds } = size;
  const fleets = Object.entries(ownFleets).map(([which, workers]) => ({ product, which, workers }));
  const churn = { seconds: churnSeconds / 2, clients, onRealWorkers: true };
  return withClusters(fleets, {}, async (clusters) => {
    for (const { workers, load, startWorker } of clusters) {
      startWorker("--synthetic", "--workers", String(workers));
      await load.call("awaitWorkers", { workers });
      // By count, so that V8 has seen as much of both.
      for (let done = 0; done < warmUpJobs; ) done += (await load.call("churn", churn)).total;
    }
    await repeat(rounds, async () => {
      for (const { which, load, controller } of clusters) {
        const before = controller.cpuMs();
        const { total } = await load.call("churn", churn);
        record(`cpuPerJob.${which}`, (controller.cpuMs() - before) / total);
      }
    });
  });
}

export function longQueue(
  product,
  { small: workers, hopeless, churnSeconds: seconds, clients },
  record,
) {
  return withCluster(product, {}, async ({ load }) => {
    await load.call("joinFleet", { workers });
    await load.call("churn", { seconds: seconds / 2, clients });
    record("queue.empty", (await load.call("churn", { seconds, clients })).perSecond);
    await load.call("createVms", {
      count: hopeless,
      prefix: "hopeless",
      facts: { labels: { chip: "none" } },
    });
    record("queue.long", (await load.call("churn", { seconds, clients })).perSecond);
  });
}

/** A full fleet is held, and comes back after the controller is killed. */
export function restart(product, { huge: workers }, record) {
  return withCluster(product, {}, async ({ controller, startController, load }) => {
    await load.call("joinFleet", { workers });
    await load.call("burst", { count: workers * 2 });
    record("huge.peakMb", controller.peakMb());
    await controller.stop("SIGKILL");
    const start = performance.now();
    startController();
    await load.call("reach");
    const { serverErrors } = await load.call("awaitFleet", { workers });
    record("huge.returnSeconds", (performance.now() - start) / 1000);
    record(
      "huge.faults",
      serverErrors + workers * 2 - (await load.call("countVms", { status: "running" })).count,
    );
  });
}

/** Whether large work holds up small work, and what a worker asks of its hypervisor meanwhile. */
export function stalls(product, size, record) {
  return withCluster(product, {}, async ({ load, startProbe, startWorker, hypervisorCalls }) => {
    await load.call("requireNoSsh");
    startWorker(...product.workerFlags("grpc"));
    await load.call("startGuest");
    await load.call("createVms", { count: size.huge * 2, prefix: "standing" });
    await load.call("latency", { opens: 1, trips: 1 });
    const callsBefore = hypervisorCalls();
    const probe = await startProbe();

    const { megabytes, logBatches: batches } = size;
    for (const [step, options] of Object.entries({
      listVms: { times: 5 },
      floodLogs: { batches },
      // Long enough for a p99 of the keystrokes to mean something.
      download: { megabytes: megabytes * 4 },
    })) {
      await probe.call("startProbing");
      await load.call(step, options);
      const { stallMs, keystrokeP99 } = await probe.call("stopProbing");
      record(`stall.${step}`, stallMs);
      if (step === "download") record("keystrokeP99", keystrokeP99);
    }
    record("tunnels", (await load.call("manyTunnels", { count: size.tunnels })).count);
    await setTimeout(size.idleMs);
    record("hypervisorCalls", hypervisorCalls() - callsBefore);
  });
}
