import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { freePort } from "../../packages/store/src/testing/free-port.mjs";
import { findPostgres, query, startPostgres } from "../../packages/store/src/testing/postgres.mjs";
import { withCluster } from "../support/cluster.mjs";
import { until } from "../support/processes.mjs";
import { repeat, time } from "../support/statistics.mjs";

/** Two controllers on PostgreSQL. The load talks to one, while the other leads and is then killed. */
export async function replicas(product, size, record) {
  if (!findPostgres()) return console.error("PostgreSQL is not installed, so this is skipped.");
  const postgres = await startPostgres();
  try {
    const url = await postgres.createDatabase();
    const keyFile = `${postgres.folder}/secret.key`;
    writeFileSync(keyFile, randomUUID());
    const flags = ["--database-url", url, "--secret-key-file", keyFile];
    await withCluster(product, { flags }, (cluster) => measure(cluster, url, size, record));
  } finally {
    await postgres.remove();
  }
}

async function measure({ controller, startController, load, env }, url, size, record) {
  const { small: workers, churnSeconds: seconds, clients, idleMs, rounds } = size;
  const address = `127.0.0.1:${await freePort()}`;

  async function startLeader() {
    const leader = startController(address, "--data-dir", `${env.HOME}/leader`);
    const has = (condition) => async () =>
      (
        await query(
          url,
          `select from replicas, counters where address like '%${address}' and ${condition}`,
        )
      ).length > 0;
    await until("the second replica", has(`seen_at > ${Date.now()}`));
    controller.signal("SIGSTOP");
    await until(
      "it to lead",
      has("id = leader and lease_until > extract(epoch from now()) * 1000"),
    );
    controller.signal("SIGCONT");
    return leader;
  }

  let leader = await startLeader();
  await load.call("joinFleet", { workers });
  const idleSince = controller.cpuMs();
  const idleFor = await time(() => setTimeout(idleMs * 2));
  record("pg.idleMs", ((controller.cpuMs() - idleSince) / idleFor) * (1e6 / workers));

  await load.call("churn", { seconds: seconds / 2, clients });
  const before = [controller.cpuMs(), leader.cpuMs()];
  const { total, perSecond } = await load.call("churn", { seconds, clients });
  record("pg.lifecycles", perSecond);
  record("pg.servingMs", (controller.cpuMs() - before[0]) / total);
  record("pg.leadingMs", (leader.cpuMs() - before[1]) / total);

  await repeat(rounds, async (round) => {
    if (round > 0) leader = await startLeader();
    const failOver = async () => {
      await leader.stop("SIGKILL");
      await load.call("burst", { count: 1, prefix: `after-${round}` });
    };
    record("pg.failoverSeconds", (await time(failOver)) / 1000);
  });
}
