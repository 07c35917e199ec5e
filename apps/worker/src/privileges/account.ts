import { constants } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { fileURLToPath } from "node:url";
import { OrchardError } from "@orchard/api-types";
import { may } from "../host/access.ts";

declare global {
  namespace NodeJS {
    interface Process {
      /** Node has it, and its types do not. */
      initgroups?(user: string, extraGroup: number): void;
    }
  }
}

export interface Account {
  readonly username: string;
  readonly uid: number;
  readonly gid: number;
  readonly homedir: string;
}

export function isRoot(): boolean {
  return process.geteuid?.() === 0;
}

/** The account for `--user`, by its name or number. */
export function findAccount(user: string): Account {
  if (!isRoot()) refuse("--user needs root: run this with sudo, or as that user with no --user");
  try {
    // Node can look up only the effective user, but does so in every directory that the host has.
    process.seteuid?.(/^\d+$/.test(user) ? Number(user) : user);
    return userInfo();
  } catch {
    return refuse(`--user is ${JSON.stringify(user)}, but this host has no such user`);
  } finally {
    process.seteuid?.(0);
  }
}

/** The environment that this process has once it is `account`. */
export function environmentOf({ username, homedir }: Account): NodeJS.ProcessEnv {
  return { ...process.env, HOME: homedir, USER: username, LOGNAME: username };
}

/** Gives up root for good. */
export function become(account: Account): void {
  const { username, uid, gid } = account;
  process.initgroups?.(username, gid);
  process.setgid?.(gid);
  process.setuid?.(uid);
  Object.assign(process.env, environmentOf(account));
  if (!may(constants.W_OK, tmpdir())) delete process.env.TMPDIR;
  if (!may(constants.X_OK, ".")) process.chdir("/");

  // Some code is loaded only when a VM needs it, which is too late to find this out.
  for (const file of [fileURLToPath(import.meta.url), process.execPath]) {
    if (may(constants.R_OK, file)) continue;
    refuse(
      `the user ${username} cannot read ${file}, which the worker loads as it runs: ` +
        "install Node and Orchard where every user can, such as in /usr/local",
    );
  }
}

function refuse(message: string): never {
  throw new OrchardError("bad_config", message);
}
