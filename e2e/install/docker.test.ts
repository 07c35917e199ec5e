import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, describe, expect, it } from "vitest";
import { needs } from "../support/needs.ts";
import { type Env, launch, ROOT } from "../support/processes.ts";
import { buildImage, type Image } from "./dockerfile.ts";
import { INSTALL_ENV } from "./support.ts";

const USER = 1000;
const AS_USER = ["setpriv", `--reuid=${USER}`, `--regid=${USER}`, "--clear-groups"];
/** A network of its own, with nothing but loopback, as with `docker run --network none`. */
const ALONE = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
const LISTENING = /"msg":"listening"/;

const folder = mkdtempSync(join(tmpdir(), "orchard-image-"));
chmodSync(folder, 0o755);
afterAll(() => rmSync(folder, { recursive: true }), 300_000);

let building: Promise<Image> | undefined;

/** The image, with an empty folder at /data that belongs to whoever runs the tests. */
async function freshContainer() {
  building ??= buildImage(join(ROOT, "deploy/Dockerfile"), folder, INSTALL_ENV);
  const image = await building;
  const data = image.path("/data");
  rmSync(data, { recursive: true });
  mkdirSync(data, { mode: 0o700 });
  const run = ([program, ...args]: string[], env: Env = {}) =>
    launch(program, args, { cwd: image.workdir, env: { ...image.env, ...env } });
  return { ...image, data, run, start: [...image.entrypoint, ...image.command] };
}

const ownersIn = (path: string) =>
  new Set(readdirSync(path, { recursive: true }).map((file) => statSync(join(path, file)).uid));

describe("the Dockerfile", () => {
  beforeEach(({ skip }) => {
    skip(process.platform !== "linux" || process.getuid() !== 0, "needs root on Linux");
  });
  needs("git", "ip", "nsenter", "setpriv", "unshare");

  it("serves port 443 as an ordinary user, from a folder that root owned", async () => {
    const { data, run, start, healthcheck, entrypoint, command } = await freshContainer();
    expect([entrypoint, command]).toEqual([["orchard"], ["controller", "run"]]);
    // What an image that ran as root has left behind.
    mkdirSync(join(data, ".orchard/controller"), { recursive: true, mode: 0o700 });
    writeFileSync(join(data, ".orchard/orchard.yml"), "", { mode: 0o600 });

    const env = { PORT: "443" };
    const controller = run([...ALONE, ...start], env);
    await controller.until(LISTENING);
    const { pid } = controller.child;
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    expect(status).toMatch(/^Uid:(\t1000){4}\nGid:(\t1000){4}$/m);
    expect(status).toMatch(/^CapPrm:\t0+400$/m);

    const exec = (words: string[], more = env) =>
      run(["nsenter", `--target=${pid}`, "--net", ...words], more).outcome;
    expect(await exec(healthcheck)).toMatchObject({ code: 0 });
    expect(await exec(healthcheck, { PORT: "444" })).toMatchObject({ code: 1 });
    expect(await exec(["orchard", "create", "vm", "kept"])).toMatchObject({ code: 0 });
    const rewriteConfig = ["orchard", "context", "default", "bootstrap-context"];
    expect(await exec(rewriteConfig)).toMatchObject({ code: 0 });
    expect((await exec(["orchard", "list", "vms"])).stdout).toContain("kept");
    expect(ownersIn(data)).toEqual(new Set([USER]));
    expect(await controller.stop("SIGTERM")).toMatchObject({ code: 0 });
  });

  it.each([
    ["as that user", AS_USER],
    ["without the right to low ports", ["setpriv", "--bounding-set=-net_bind_service"]],
  ])("starts %s, and is healthy without TLS", async (_, limits) => {
    const { data, run, start, healthcheck } = await freshContainer();
    chownSync(data, USER, USER);
    const controller = run([...ALONE, ...limits, ...start, "--insecure-no-tls"]);
    await controller.until(LISTENING);
    const inside = ["nsenter", `--target=${controller.child.pid}`, "--net", ...AS_USER];
    expect(await run([...inside, ...healthcheck]).outcome).toMatchObject({ code: 0 });
  });

  it("takes over nothing that a link in the data leads to", async () => {
    const { data, run } = await freshContainer();
    const outside = join(folder, "outside");
    mkdirSync(join(data, ".orchard"));
    writeFileSync(outside, "");
    symlinkSync(outside, join(data, ".orchard/link"));
    expect(await run(["orchard", "--version"]).outcome).toMatchObject({ code: 0 });
    expect(statSync(outside).uid).toBe(0);
  });

  it("leaves the build's tools out of the image", async () => {
    const { path } = await freshContainer();
    expect(existsSync(path("/opt/orchard/node_modules/better-sqlite3"))).toBe(true);
    expect(readdirSync(path("/opt/orchard/node_modules/.pnpm")).join()).not.toMatch(
      /typescript|vitest/,
    );
  });
});
