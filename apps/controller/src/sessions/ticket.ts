import { createHmac, randomBytes } from "node:crypto";
import type { ServiceAccount } from "@orchard/api-types";
import type { Store } from "@orchard/store";
import * as z from "zod";

const KEY_NAME = "sessionKey";

const ticketSchema = z.object({ account: z.string(), origin: z.string(), expiresAt: z.number() });

/** What a session's cookie says. The controller keeps nothing for each session. */
export type Ticket = z.output<typeof ticketSchema>;

/** The key lies in the store, so every replica has it, and has it after a restart. */
export function findSessionKey({ view }: Store): string | undefined {
  return view.keys.get(KEY_NAME)?.text;
}

export async function ensureSessionKey(store: Store): Promise<string> {
  const known = findSessionKey(store);
  if (known !== undefined) return known;
  const fresh = { text: randomBytes(32).toString("base64url") };
  // Another sign-in may be making one too.
  const { text } = await store.transact(
    ({ keys }) => keys.get(KEY_NAME) ?? keys.put(KEY_NAME, fresh),
  );
  return text;
}

/** Browsers share cookies between the ports of a host, so each cluster has a name of its own. */
export function cookieNameOf(key: string): string {
  return `orchard-session-${sign(key, "name").slice(0, 8)}`;
}

/** The signature covers the account's token and birth, so it holds only as long as they do. */
export function writeTicket(
  key: string,
  { account, origin, expiresAt }: Ticket,
  { token, createdAt }: ServiceAccount,
): string {
  const claims = Buffer.from(JSON.stringify({ account, origin, expiresAt })).toString("base64url");
  return `${claims}.${sign(key, JSON.stringify([claims, token, createdAt]))}`;
}

/** What `value` claims. It is genuine only if `writeTicket` makes the same value of it. */
export function readClaims(value: string): Ticket | undefined {
  const [claims = ""] = value.split(".");
  try {
    return ticketSchema.parse(JSON.parse(Buffer.from(claims, "base64url").toString()));
  } catch {
    return undefined;
  }
}

function sign(key: string, text: string): string {
  return createHmac("sha256", key).update(text).digest("base64url");
}
