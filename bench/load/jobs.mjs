// What users do: create a VM, wait until it runs, delete it.
import { setTimeout } from "node:timers/promises";
import { until } from "../support/processes.mjs";
import { percentile, repeat, time } from "../support/statistics.mjs";
import { started } from "./fleet.mjs";
import { connect, watchName } from "./wire.mjs";

const READ_PAUSE_MS = 5;
const ON_HOST = {
  image: "image",
  os: "linux",
  runtime: "vetu",
  arch: process.arch === "x64" ? "amd64" : "arm64",
};

const api = connect();

export async function reach() {
  await until("the controller", () => api.json("vms"));
}

export async function awaitWorkers({ workers }) {
  await until(
    "the workers",
    async () =>
      (await api.json("workers")).filter(({ connected }) => connected !== false).length === workers,
    // Or listing a large fleet would take more of the controller than joining it.
    Math.max(50, workers / 2),
  );
}

export async function countVms({ status }) {
  return { count: (await api.json("vms")).filter((vm) => vm.status === status).length };
}

/** Leaves a VM running on a real worker. */
export async function startGuest() {
  await Promise.all([
    watchName("guest").nextRunning(),
    api.send("POST", "vms", { name: "guest", ...ON_HOST }),
  ]);
}

/** On a real worker with one slot: a job starts, and its successor takes over the slot. */
export async function oneJob({ samples }) {
  const create = (name) => api.send("POST", "vms", { name, ...ON_HOST, resources: { slots: 1 } });
  const results = await repeat(samples, async (sample) => {
    const names = [`first-${sample}`, `second-${sample}`];
    const [first, second] = names.map(watchName);
    const startMs = await time(() => Promise.all([first.nextRunning(), create(names[0])]));
    await create(names[1]);
    // At random moments, or every sample would meet a product's timers in the same phase.
    await setTimeout(Math.min(startMs, 5_000) * Math.random());
    const handoverMs = await time(() =>
      Promise.all([second.nextRunning(), api.send("DELETE", `vms/${names[0]}`)]),
    );
    await api.send("DELETE", `vms/${names[1]}`);
    await setTimeout(100 + Math.min(startMs, 5_000) * Math.random());
    return { startMs, handoverMs };
  });
  return { results };
}

let jobCount = 0;

/**
 * A watch for each job would cost a TLS handshake, and polling would swamp what is measured. So a
 * client hears from the simulated worker when to look, and reads its VM once.
 */
async function startOnSimulatedWorker({ rest }) {
  const name = `job-${jobCount++}`;
  await Promise.all([started(name), rest.send("POST", "vms", { name, image: "image" })]);
  const { status } = await rest.json(`vms/${name}`);
  if (status !== "running") throw new Error(`${name} is ${status}`);
  return name;
}

/** Uses one name again and again, which only our controller can tell apart. */
async function startOnRealWorker(lane) {
  const { name, rest } = lane;
  lane.watch ??= watchName(name);
  await Promise.all([lane.watch.nextRunning(), rest.send("POST", "vms", { name, image: "image" })]);
  return name;
}

/** Many clients go through jobs for `seconds`, while one more reads the `standing` VMs. */
export async function churn({ seconds, clients, standing, onRealWorkers }) {
  const [startMs, readMs] = [[], []];
  const startJob = onRealWorkers ? startOnRealWorker : startOnSimulatedWorker;
  const lanes = Array.from({ length: clients }, (_, index) => ({
    name: `lane-${index}`,
    rest: connect(),
  }));
  await Promise.all(lanes.map(({ rest }) => rest.send("GET", "controller/info")));
  const end = performance.now() + seconds * 1000;
  let inTime = 0;

  async function work(lane) {
    for (let start = performance.now(); start < end; start = performance.now()) {
      const name = await startJob(lane);
      startMs.push(performance.now() - start);
      await lane.rest.send("DELETE", `vms/${name}`);
      if (performance.now() < end) inTime++;
    }
    lane.rest.close();
    lane.watch?.close();
  }
  async function read() {
    for (; standing && performance.now() < end; await setTimeout(READ_PAUSE_MS)) {
      readMs.push(
        await time(() => api.send("GET", `vms/standing-${Math.floor(Math.random() * standing)}`)),
      );
    }
  }
  await Promise.all([...lanes.map(work), read()]);
  return {
    total: startMs.length,
    perSecond: inTime / seconds,
    startP99: percentile(startMs, 0.99),
    readP99: percentile(readMs, 0.99),
  };
}
