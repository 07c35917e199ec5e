import { isOrchardError, messageOf, OrchardError } from "@orchard/api-types";

/** The way out of what PostgreSQL and its driver commonly say. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /unable to (verify|get)|self.signed certificate/,
    "name its CA's file with sslrootcert=FILE in the URL",
  ],
  [/client password must be a string/, "put its password in the URL, or in PGPASSWORD"],
  [/permission denied for schema/, "make the URL's user the database's owner"],
  [/does not support SSL/, "turn on its TLS, or pass sslmode=disable in the URL"],
];

/** The error for whatever went wrong with a database. `location` must hold no password. */
export function databaseError(
  verb: "open" | "read" | "fill",
  location: string,
  cause: unknown,
): OrchardError {
  if (isOrchardError(cause)) return cause;
  // A host with several addresses fails once for each.
  const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1];
  const message = `cannot ${verb} the database ${location}: ${reason}${advice ? `: ${advice}` : ""}`;
  return new OrchardError("bad_config", message, { cause });
}
