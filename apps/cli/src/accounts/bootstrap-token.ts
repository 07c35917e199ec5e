import { X509Certificate } from "node:crypto";
import type { ServiceAccountHandle } from "@orchard/client-sdk";
import { parseBootstrapToken } from "@orchard/tls-trust";
import { notice } from "../output/notice.ts";

export async function printBootstrapToken(
  account: ServiceAccountHandle,
  signal: AbortSignal,
): Promise<void> {
  const token = await account.bootstrapToken({ signal });
  process.stdout.write(`${token}\n`);
  const { certificate } = parseBootstrapToken(token);
  if (certificate === undefined || !isRenewable(new X509Certificate(certificate))) return;
  notice(
    "WARNING: this token pins a certificate that a CA issued, so renewing that cuts off whoever " +
      'uses the token: get it from a context that trusts the CA ("orchard context create")',
  );
}

function isRenewable({ ca, issuer, subject }: X509Certificate): boolean {
  return !ca && issuer !== subject;
}
