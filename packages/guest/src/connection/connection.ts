import { setMaxListeners } from "node:events";
import type { Duplex } from "node:stream";
import ssh2, { type Client, type ClientErrorExtensions, type ConnectConfig } from "ssh2";
import { abortable } from "../abort.ts";
import { causedBy, GuestError } from "../errors.ts";
import { sendPing } from "../ssh2-gaps.ts";
import { tidyKey } from "./keys.ts";
import type { ConnectOptions, GuestLogin } from "./login.ts";
import { createMethodChooser } from "./methods.ts";

const LOGIN_TIMEOUT_MS = 60_000;
const KEEPALIVE_INTERVAL_MS = 10_000;
const GOODBYE_TIMEOUT_MS = 1_000;

const TRANSPORT: ConnectConfig = {
  readyTimeout: LOGIN_TIMEOUT_MS,
  keepaliveCountMax: 5,
  algorithms: {
    // AES runs in hardware. ChaCha20 is for servers that have nothing else, as ssh2 may have to
    // compute its tags in WebAssembly.
    cipher: [
      "aes128-gcm@openssh.com",
      "aes256-gcm@openssh.com",
      "aes128-ctr",
      "aes256-ctr",
      "chacha20-poly1305@openssh.com",
    ],
    compress: ["none"],
  },
};

export interface Connection {
  readonly client: Client;
  /** Aborts, with a `GuestError`, as soon as the connection can no longer be used. */
  readonly ended: AbortSignal;
  readonly closed: Promise<GuestError | undefined>;
  ping(signal: AbortSignal | undefined): Promise<void>;
  close(): Promise<void>;
}

/** Logs in over `stream`, which it owns from here on and destroys on failure. */
export async function openConnection(stream: Duplex, options: ConnectOptions): Promise<Connection> {
  const client = new ssh2.Client();
  client.on("error", (error) => {
    // After an agent's failure, ssh2 goes on to the next method. Any other error is final.
    if (error.level !== "agent") stream.destroy();
  });
  stream.on("error", () => {});
  // SSH has no use for a half-open stream, and ssh2 cleans up only after a closed one.
  client.on("end", () => stream.destroy());
  try {
    return await abortable([options.signal], () => logIn(client, stream, options));
  } catch (error) {
    stream.destroy();
    throw error;
  }
}

function logIn(client: Client, stream: Duplex, login: GuestLogin): Promise<Connection> {
  const { username, password, privateKey, passphrase, agent } = login;
  return new Promise((resolve, reject) => {
    const unreachable = (cause: unknown): void =>
      reject(causedBy("unreachable", "the guest's SSH server did not answer", cause));
    const refused = (advice: string): void => {
      const message = `the guest refused the SSH login as ${JSON.stringify(username)}: ${advice}`;
      reject(new GuestError("login_refused", message));
    };
    if (!stream.readable) return unreachable(stream.errored ?? "the connection was closed");

    client.once("ready", () => resolve(supervise(client, stream)));
    client.once("close", () => unreachable("the connection was closed"));
    client.on("error", (error: Error & ClientErrorExtensions) => {
      if (isRefusal(error)) refused("check the user name and the password or key");
      else if (error.level !== "agent") unreachable(error);
    });
    client.on("change password", () => refused("the password has expired"));
    client.on("keyboard-interactive", (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(() => password ?? "")),
    );
    try {
      // No `hostVerifier`: whoever supplied the stream vouches for its far end.
      client.connect({
        ...TRANSPORT,
        sock: stream,
        username,
        password,
        privateKey: privateKey && tidyKey(privateKey),
        passphrase,
        agent,
        keepaliveInterval: login.keepaliveIntervalMs ?? KEEPALIVE_INTERVAL_MS,
        tryKeyboard: password !== undefined,
        authHandler: createMethodChooser(),
      });
      client.setNoDelay(true);
    } catch (error) {
      reject(causedBy("invalid_argument", "cannot use this SSH login", error));
    }
  });
}

/** OpenSSH hangs up on a client that has used up its tries. */
function isRefusal({ level, message }: Error & ClientErrorExtensions): boolean {
  return level === "client-authentication" || /too many authentication failures/i.test(message);
}

function supervise(client: Client, stream: Duplex): Connection {
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  let failure: GuestError | undefined;
  const lose = (cause: unknown): void => {
    if (ended.signal.aborted) return;
    failure = causedBy("connection_lost", "lost the SSH connection to the guest", cause);
    ended.abort(failure);
  };
  client.on("error", lose);
  client.on("end", () => lose("the other side closed it"));
  client.on("close", () => lose("it was cut"));
  const closed = new Promise<GuestError | undefined>((resolve) =>
    client.once("close", () => resolve(failure)),
  );

  async function close(): Promise<void> {
    ended.abort(new GuestError("connection_lost", "the SSH session was closed"));
    client.end();
    // The goodbye is a courtesy, which a stalled stream must not hold up.
    stream.once("finish", () => stream.destroy());
    const timer = setTimeout(() => stream.destroy(), GOODBYE_TIMEOUT_MS);
    await closed;
    clearTimeout(timer);
  }

  const ping = (signal: AbortSignal | undefined): Promise<void> =>
    abortable([signal, ended.signal], () => new Promise((done) => sendPing(client, () => done())));

  return { client, ended: ended.signal, closed, ping, close };
}
