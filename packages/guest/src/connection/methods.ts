import type { AuthenticationType } from "ssh2";

/**
 * Chooses the next way to log in, from those that the server last offered. A server allows only a
 * few tries and an agent may hold any number of keys, so the password always comes before it.
 */
export function createMethodChooser(): (
  offered: readonly AuthenticationType[] | null,
) => AuthenticationType | false {
  const tried = new Set<AuthenticationType>();
  return (offered) => {
    const isOffered = (method: AuthenticationType): boolean =>
      method === "none" || (offered?.includes(method === "agent" ? "publickey" : method) ?? true);
    // Prompts get the same password, so they go last if it has been tried as a method of its own.
    const rest: AuthenticationType[] = isOffered("password")
      ? ["agent", "keyboard-interactive"]
      : ["keyboard-interactive", "agent"];
    const order: AuthenticationType[] = ["publickey", "password", ...rest, "none"];
    const next = order.find((method) => !tried.has(method) && isOffered(method));
    if (next) tried.add(next);
    return next ?? false;
  };
}
