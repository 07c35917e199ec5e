import { isOrchardError, messageOf, OrchardError } from "@orchard/api-types";

/** The error for whatever went wrong with a database. `location` must hold no password. */
export function databaseError(
  verb: "open" | "read" | "fill",
  location: string,
  cause: unknown,
): OrchardError {
  if (isOrchardError(cause)) return cause;
  // A host with several addresses fails once for each.
  const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  const message = `cannot ${verb} the database ${location}: ${reason}`;
  return new OrchardError("bad_config", message, { cause });
}
