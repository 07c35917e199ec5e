import { describe, expect, it } from "vitest";
import { type DevCluster, IMAGE, startDev } from "./support/cluster.ts";
import { ORCHARD } from "./support/processes.ts";
import { launchOnTerminal } from "./support/terminal.ts";

/** Runs `orchard` on a terminal, and prints the terminal's modes before and after. */
function onTerminal({ env, home }: DevCluster, args: string) {
  const script = `echo "modes $(stty -g)"
    sh -c 'echo "pid $$."; exec "$@"' sh "$0" "$1" ${args}
    echo "exit $?."; echo "modes $(stty -g)"; echo finished; read done`;
  const words = ["-c", script, process.execPath, ORCHARD];
  const { terminal, shows, screen } = launchOnTerminal("/bin/sh", words, { cwd: home, env });
  return {
    terminal,
    shows,
    screen,
    pid: () => Number(/pid (\d+)\./.exec(screen())?.[1]),
    async ended() {
      await shows("finished");
      const [before, after] = screen().match(/modes \S+/g) ?? [];
      return { code: Number(/exit (\d+)\./.exec(screen())?.[1]), restored: before === after };
    },
  };
}

async function openShell() {
  const cluster = await startDev();
  await cluster.orchard(["create", "vm", "a", "--wait"]);
  const shell = onTerminal(cluster, "ssh vm a");
  shell.terminal.write('echo "$TERM:$(stty size)"\r');
  await shell.shows("xterm-256color:30 120");
  return { ...shell, cluster };
}

describe("ssh vm on a terminal", () => {
  it("passes on resizes, Ctrl-C, bare line feeds and the exit code", async () => {
    const { terminal, shows, ended } = await openShell();
    terminal.resize(90, 40);
    terminal.write(`until [ "$(stty size)" = "40 90" ]; do sleep 0.05; done; echo re''sized\r`);
    await shows("resized");

    terminal.write(`sh -c "echo blo''cked; exec cat"\r`);
    await shows("blocked");
    terminal.write("\x03");
    await shows("^C");
    terminal.write("stty -opost; printf 'up\\ndown'; exit 6\r");
    await shows("up\ndown");
    expect(await ended()).toEqual({ code: 6, restored: true });
  });

  it.each(["SIGTERM", "SIGHUP"])("restores the terminal after %s", async (signal) => {
    const { pid, ended } = await openShell();
    process.kill(pid(), signal);
    expect(await ended()).toEqual({ code: signal === "SIGTERM" ? 1 : 129, restored: true });
  });

  it("restores the terminal when the cluster dies", async () => {
    const { cluster, ended } = await openShell();
    await cluster.dev.stop();
    expect(await ended()).toMatchObject({ restored: true });
  });

  it("says what it waits for, and goes on once that is over", async () => {
    const cluster = await startDev();
    const [{ name = "" } = {}] = await cluster.client.workers.list();
    await cluster.client.worker(name).pause();
    await cluster.orchard(["create", "vm", "a"]);

    const { shows, ended } = onTerminal(cluster, "ssh vm a 'echo inside'");
    await shows(/VM "a" is pending: .*paused/);
    await cluster.client.worker(name).resume();
    await shows("\r\x1b[Kinside");
    expect((await ended()).code).toBe(0);
  });
});

it("tells a person, but no script, that a running VM is powered off", async () => {
  const cluster = await startDev({ runtime: "synthetic" });
  await cluster.client.vms.create({ name: "a", image: IMAGE });
  await cluster.client.vm("a").waitFor("running");
  await cluster.client.vm("a").stop();
  await onTerminal(cluster, "list vms").shows("running (stopped)");
  expect((await cluster.orchard(["list", "vms"])).stdout).toContain("\trunning\t");
});

describe("other people's text on a terminal", () => {
  it("keeps a log's colours, and spells out whatever else would command the terminal", async () => {
    const cluster = await startDev();
    const content = String.raw`printf '\033[31mred\033]0;title\007\n'`;
    await cluster.client.vms.create({ name: "a", image: IMAGE, startupScript: { content } });
    await cluster.client.vm("a").waitFor("ready");

    const { ended, screen } = onTerminal(cluster, "logs vm a");
    await ended();
    expect(screen()).toContain("\x1b[31mred\\x1b]0;title\\x07\x1b[0m");
    expect((await cluster.orchard(["logs", "vm", "a"])).stdout).toBe(
      "\x1b[31mred\x1b]0;title\x07\n",
    );
  });
});
