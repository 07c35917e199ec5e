import { OrchardError } from "@orchard/api-types";

const SSL_MODES = ["disable", "no-verify", "prefer", "require", "verify-ca", "verify-full"];

/** The URL without its password, or whatever else its query holds. Throws if it is malformed. */
export function nameOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^postgres(ql)?:$/.test(parsed.protocol)) {
    const message =
      "the database's URL must be like postgres://USER:PASSWORD@HOST/NAME, with any of / ? # @ in the password percent-encoded";
    throw new OrchardError("bad_config", message);
  }
  if (parsed.searchParams.getAll("sslmode").some((mode) => !SSL_MODES.includes(mode))) {
    const message = "the database's sslmode must be verify-full, no-verify or disable";
    throw new OrchardError("bad_config", message);
  }
  return `postgres://${parsed.host}${parsed.pathname}`;
}

/** pg takes libpq's weaker modes for `verify-full`, but warns that its next major version will not. */
export function withFullVerification(url: string): string {
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, "verify-full");
}
