import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "./free-port.mjs";

const DEBIAN_HOME = "/usr/lib/postgresql";
/** PostgreSQL refuses to run as root. */
const USER = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
export const PASSWORD = "hush-database";

/** The folder of the server's programs, which Debian keeps off `PATH`. */
export function findPostgres() {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME).sort((a, b) => b - a) : [];
  const folders = versions.map((version) => join(DEBIAN_HOME, version, "bin"));
  return [...folders, ...process.env.PATH.split(delimiter)].find((folder) =>
    existsSync(join(folder, "initdb")),
  );
}

/** A real server on loopback, with its data in a temporary folder. */
export async function startPostgres() {
  const programs = findPostgres();
  const cwd = mkdtempSync(join(tmpdir(), "orchard-postgres-"));
  writeFileSync(join(cwd, "password"), PASSWORD);
  if (USER.uid) chownSync(cwd, USER.uid, USER.gid);
  const init = "-D data -U orchard --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N";
  await promisify(execFile)(join(programs, "initdb"), init.split(" "), { ...USER, cwd });
  const port = await freePort();
  const urlOf = (database) => `postgres://orchard:${PASSWORD}@127.0.0.1:${port}/${database}`;
  let server = null;
  let databases = 0;

  async function start() {
    const args = ["-D", "data", "-h", "127.0.0.1", "-p", port, "-k", ""];
    server = spawn(join(programs, "postgres"), args, { ...USER, cwd, stdio: "pipe" });
    let log = "";
    await new Promise((resolve, reject) => {
      server.once("exit", () => reject(new Error(`postgres ended:\n${log}`)));
      server.stderr.on("data", (text) => {
        log = (log + text).slice(-4096);
        if (log.includes("ready to accept connections")) resolve();
      });
    });
  }

  /** With SIGQUIT it stops as in a crash, and recovers at its next start. */
  async function stop(signal = "SIGINT") {
    if (server.exitCode === null && server.kill(signal)) await once(server, "exit");
  }

  await start();
  return {
    folder: cwd,
    start,
    stop,
    async createDatabase() {
      const name = `cluster_${++databases}`;
      await query(urlOf("postgres"), `create database ${name}`);
      return urlOf(name);
    },
    async remove() {
      await stop("SIGQUIT");
      rmSync(cwd, { recursive: true });
    },
  };
}

export async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}
