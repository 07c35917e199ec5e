import { constants, realpathSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { OrchardError } from "@orchard/api-types";
import { build } from "plist";
import { may } from "../host/access.ts";

/** What the worker runs, and what Tart runs in turn. */
const PROGRAMS = ["tart", "softnet", "vetu", "qemu-img"];
const PACKAGE_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin"];
const LAUNCHD_PATH = ["/usr/bin", "/bin", "/usr/sbin", "/sbin"];
/** Everyone can read a job, so variables that may hold a secret stay out of it. */
const CARRIED_OVER =
  /^(TART_HOME|VETU_HOME|SSL_CERT_(FILE|DIR)|NODE_EXTRA_CA_CERTS|OTEL_(?!.*HEADERS).*)$/;

export interface Job {
  readonly label: string;
  /** What follows this program's name. */
  readonly args: readonly string[];
  readonly home: string;
  /** For what is printed before the worker's own log is open, or as it crashes. */
  readonly errorLog: string;
}

/** The property list that has launchd keep this program running. */
export function renderJob({ label, args, home, errorLog }: Job): string {
  const node = nodePath();
  const carried = Object.entries(process.env).filter(([name]) => CARRIED_OVER.test(name));
  const env = { ...Object.fromEntries(carried), HOME: home, PATH: searchPath(dirname(node)) };
  const command = [node, resolve(process.argv[1] ?? ""), ...args];
  for (const text of [...command, ...Object.values(env), errorLog]) checkText(text);
  const plist = build({
    Label: label,
    ProgramArguments: command,
    EnvironmentVariables: env,
    RunAtLoad: true,
    KeepAlive: true,
    // Or launchd would kill the VMs whenever the worker stops.
    AbandonProcessGroup: true,
    // Or it would throttle their CPU and disk.
    ProcessType: "Interactive",
    StandardOutPath: errorLog,
    StandardErrorPath: errorLog,
  });
  return `${plist}\n`;
}

/** Homebrew's link outlives an upgrade, and the versioned file that it leads to does not. */
function nodePath(): string {
  const links = PACKAGE_FOLDERS.map((folder) => join(folder, "node")).filter(isExecutable);
  return links.find((link) => realpathSync(link) === process.execPath) ?? process.execPath;
}

function searchPath(nodeFolder: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder));
  const found = PROGRAMS.flatMap(
    (program) => folders.find((folder) => isExecutable(join(folder, program))) ?? [],
  );
  return [...new Set([...found, nodeFolder, ...PACKAGE_FOLDERS, ...LAUNCHD_PATH])].join(delimiter);
}

function isExecutable(path: string): boolean {
  return may(constants.X_OK, path);
}

function checkText(text: string): void {
  if (!/[\p{Cc}\uFFFE\uFFFF]/u.test(text)) return;
  const message = `${JSON.stringify(text)} has a control character, which a launchd job cannot hold`;
  throw new OrchardError("bad_config", message);
}
