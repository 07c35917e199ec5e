import { OrchardError } from "@orchard/api-types";
import { backUp } from "../backup/back-up.ts";
import { restore } from "../backup/restore.ts";
import { KEY_NAMES, type KeyName } from "../data-dir/key-files.ts";
import type { BackupFlags, RestoreFlags } from "./backup-commands.ts";
import { checkCertificateFlags, databaseUrlOf, storeLocationOf } from "./options.ts";

const LABELS: Readonly<Record<KeyName, string>> = {
  secretKey: "Secret key",
  certificate: "Certificate",
  certificateKey: "Certificate's key",
  sshHostKey: "SSH host key",
};

export async function runBackup(
  file: string,
  flags: BackupFlags,
  signal: AbortSignal,
): Promise<void> {
  if (file === "-") throw new OrchardError("bad_config", "a backup goes to a file: name one");
  checkCertificateFlags(flags);
  const { dataDir, secretKeyFile } = storeLocationOf(flags);
  const keyFiles = {
    secretKey: secretKeyFile,
    certificate: flags.controllerCert,
    certificateKey: flags.controllerKey,
    sshHostKey: flags.sshHostKey,
  };
  const databaseUrl = databaseUrlOf(flags, process.env);
  const included = await backUp(file, { dataDir, databaseUrl, keyFiles, signal });
  const otherwise = databaseUrl ? "the database's, if it has one" : "none in use";
  const lines = KEY_NAMES.map((name) => `  ${LABELS[name]}: ${included[name] ?? otherwise}\n`);
  process.stdout.write(
    `Backed up ${databaseUrl ? "the PostgreSQL database" : dataDir} to ${file}. Keep it secret, as it holds the keys too:\n${lines.join("")}`,
  );
}

export async function runRestore(
  file: string,
  flags: RestoreFlags,
  signal: AbortSignal,
): Promise<void> {
  const location = storeLocationOf(flags);
  const databaseUrl = databaseUrlOf(flags, process.env);
  const options = { ...location, databaseUrl, force: flags.force, signal };
  const { createdAt, accounts, workers, vms } = await restore(file, options);
  process.stdout.write(
    `Restored into ${databaseUrl ? "the PostgreSQL database and " : ""}${location.dataDir}, as of ${createdAt}: accounts ${accounts}, workers ${workers}, VMs ${vms}.\n` +
      'Start "orchard controller run" at the old address. Workers will then remove any VM created since.\n',
  );
}
