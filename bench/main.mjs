// pnpm bench [--tiny] [--only SCENARIO,…] [--rounds N] [--write]
// Measures Orchard and, with GO_ORCHARD set, Go Orchard, in turns. docs/performance.md has the method.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { measuresOf } from "./measures.mjs";
import { judge, toChart, toMarkdown } from "./report.mjs";
import { claim } from "./scenarios/claim.mjs";
import { fleet } from "./scenarios/fleet.mjs";
import { longQueue, ownWorkers, restart, stalls } from "./scenarios/growth.mjs";
import { oneJob } from "./scenarios/one-job.mjs";
import { replicas } from "./scenarios/replicas.mjs";
import { tunnel } from "./scenarios/tunnel.mjs";
import { GO, OURS } from "./support/cluster.mjs";
import { repeat } from "./support/statistics.mjs";

const FULL = {
  ...{ rounds: 3, jobSamples: 5, cliSamples: 20, claimSamples: 20, idleMs: 5_000 },
  ...{ small: 500, large: 2_000, huge: 5_000, clients: 32, churnSeconds: 10 },
  ...{ turnsPerRound: 3, megabytes: 200, opens: 30, trips: 1_000, tunnels: 1_000 },
  ...{ ownFleets: { few: 200, many: 2_000 }, warmUpJobs: 2_000, hopeless: 20_000, logBatches: 200 },
};
const TINY = {
  ...{ rounds: 1, jobSamples: 1, cliSamples: 1, claimSamples: 1, idleMs: 0 },
  ...{ small: 4, large: 8, huge: 4, clients: 2, churnSeconds: 0.4 },
  ...{ turnsPerRound: 1, megabytes: 2, opens: 2, trips: 5, tunnels: 5 },
  ...{ ownFleets: { few: 2, many: 4 }, warmUpJobs: 1, hopeless: 20, logBatches: 2 },
};

const inTurns = (run) => async (entrants, size) => {
  for (const { product, record } of entrants) await run(product, size, record);
};
const inRounds = (scenario) => (entrants, size) =>
  repeat(size.rounds, () => scenario(entrants, size));
const alone = (run) => (entrants, size) => inTurns(run)(entrants.slice(-1), size);

const SCENARIOS = {
  job: inTurns(oneJob),
  small: inRounds(inTurns(fleet("small"))),
  // Its handshakes take so long that one fleet serves all the rounds.
  large: inTurns(fleet("large", ({ rounds }) => rounds)),
  grpc: tunnel("grpc"),
  websocket: tunnel("websocket"),
  claim: alone(claim),
  own: alone(ownWorkers),
  queue: alone(longQueue),
  restart: alone(restart),
  stalls: alone(stalls),
  replicas: alone(replicas),
};

const options = {
  tiny: { type: "boolean" },
  only: { type: "string" },
  rounds: { type: "string" },
  write: { type: "boolean" },
};
const { values: flags } = parseArgs({ options });
const chosen = flags.only?.split(",") ?? Object.keys(SCENARIOS);
const size = {
  ...(flags.tiny ? TINY : FULL),
  ...(flags.rounds && { rounds: Number(flags.rounds) }),
};
if (process.platform !== "linux" || !chosen.every((name) => Object.hasOwn(SCENARIOS, name))) {
  console.error(
    `The benchmark runs on Linux, and --only takes ${Object.keys(SCENARIOS).join(", ")}.`,
  );
  process.exit(2);
}
if (!GO) console.error("GO_ORCHARD is not set, so Go Orchard is skipped.");
process.on("SIGINT", () => process.exit(130));

const [ours, go] = [{}, {}];
const into = (samples) => (key, value) =>
  Object.assign(samples, { [key]: [...(samples[key] ?? []), value] });
const entrants = [
  ...(GO ? [{ product: GO, record: into(go) }] : []),
  { product: OURS, record: into(ours) },
];
for (const name of chosen) {
  console.error(`${Math.round(process.uptime())} s: ${name}`);
  await SCENARIOS[name](entrants, size);
}

const rows = judge(measuresOf(size), ours, go);
const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Linux, Node ${process.versions.node}`;
const report = `Medians, with the range of the samples. On ${machine}.\n\n${toMarkdown(rows)}`;
console.log(report);

if (flags.write) {
  const page = new URL("../docs/performance.md", import.meta.url);
  const marked = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(marked, () => `${report}\n`),
  );
  writeFileSync(new URL("performance.svg", page), toChart(rows));
}
