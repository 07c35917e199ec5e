import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import type { RegistryLogin } from "@orchard/api-types";
import type { Environment } from "../host/environment.ts";

/** `printf` is built into the shell, so the login is in no process's arguments. */
const HELPER = '#!/bin/sh\nread -r host\nprintf %s "$ORCHARD_REGISTRY_LOGIN"\n';

/**
 * Vetu reads logins only from Docker's config file. So one pull gets a file of its own, which names
 * a credential helper for that host, and the helper reads the environment: no password is on disk.
 */
export async function withDockerLogin(
  { host, username, password }: RegistryLogin,
  scratch: string,
  path: string | undefined,
  use: (env: Environment) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(scratch, "login-"));
  try {
    const config = { credHelpers: { [host]: "orchard" } };
    await writeFile(join(folder, "config.json"), JSON.stringify(config));
    await writeFile(join(folder, "docker-credential-orchard"), HELPER, { mode: 0o700 });
    await use({
      DOCKER_CONFIG: folder,
      PATH: path ? folder + delimiter + path : folder,
      ORCHARD_REGISTRY_LOGIN: JSON.stringify({
        ServerURL: host,
        Username: username,
        Secret: password,
      }),
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
