import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { type ControllerInfo, decodeControllerInfo, OrchardError } from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import { readBody, readLines } from "./body.ts";
import { type Endpoint, httpHeaders } from "./endpoint.ts";
import { refusalOf, unreachable } from "./errors.ts";
import { type Http, loadHttp } from "./http.ts";
import { Reply } from "./replies.ts";
import { answerTimeoutMs, type Route, urlOf } from "./route.ts";
import { createScopes, type Scope } from "./scopes.ts";
import type { Shape } from "./shape.ts";

export interface Request extends Route, CallOptions {
  readonly method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  readonly body?: unknown;
}

export interface StreamRequest extends Route, CallOptions {
  /** How long the headers may take. Without it, for ever. */
  readonly openTimeoutMs: number | undefined;
  /** How long the controller may be silent. Without it, for ever. */
  readonly idleTimeoutMs: number | undefined;
}

/** Requests to one controller. Each fails with an `OrchardError`, or its signal's reason. */
export interface Connection {
  readonly endpoint: Endpoint;
  /** For a reply whose body does not matter. */
  send(request: Request): Promise<void>;
  json<T>(shape: Shape<T>, request: Request): Promise<T>;
  page<T>(shape: Shape<T>, request: Request): Promise<{ body: T; headers: IncomingHttpHeaders }>;
  /** NDJSON. Yields `undefined` once the stream is open, and for each keep-alive. */
  stream<T>(shape: Shape<T>, request: StreamRequest): AsyncGenerator<T | undefined>;
  info(signal?: AbortSignal): Promise<ControllerInfo>;
  /** By the latest answer to `info`, which is asked for if there is none. */
  supports(capability: string, signal?: AbortSignal): Promise<boolean>;
  /** Throws `unsupported`, saying "this controller " and `lack`, unless it `supports` that. */
  require(capability: string, lack: string, signal?: AbortSignal): Promise<void>;
  openScope(signal: AbortSignal | undefined): Scope;
  /** Drops every socket, failing the requests under way. Later ones dial anew. */
  hangUp(): Promise<void>;
  close(): void;
}

const MAX_BODY_LENGTH = 256 * 1024 * 1024;
const MAX_LINE_LENGTH = 16 * 1024 * 1024;

export function createConnection(endpoint: Endpoint): Connection {
  const scopes = createScopes((ms) => unreachable(endpoint, `no answer in ${ms / 1000} s`));
  let http: Promise<Http> | undefined;
  let latestInfo: ControllerInfo | undefined;

  async function open(
    call: Request,
    signal: AbortSignal,
    mayRepeat: boolean,
  ): Promise<IncomingMessage> {
    http ??= loadHttp(endpoint);
    const { agent, request } = await http;
    const { method = "GET" } = call;
    const body = call.body === undefined ? undefined : JSON.stringify(call.body);
    const headers = {
      ...httpHeaders(endpoint),
      ...(body && { "content-type": "application/json" }),
    };
    const attempt = (): Promise<IncomingMessage> =>
      new Promise((resolve, reject) => {
        let answered = false;
        const sent = request(urlOf(endpoint, call), { agent, method, headers, signal });
        sent.on("response", (response) => {
          answered = true;
          resolve(response);
        });
        sent.on("error", (error: NodeJS.ErrnoException) => {
          // The server closed an idle socket just as we took it.
          const wasStale = !answered && sent.reusedSocket && error.code === "ECONNRESET";
          if (wasStale && mayRepeat) resolve(attempt());
          else reject(error);
        });
        sent.end(body);
      });
    const response = await attempt();
    // A redirect is not followed, so the credentials go only where the user said.
    if ((response.statusCode ?? 0) >= 300) throw await refusalOf(response, call);
    return response;
  }

  async function exchange(call: Request): Promise<{ text: string; headers: IncomingHttpHeaders }> {
    const scope = scopes.open(call.signal);
    scope.setDeadline(answerTimeoutMs(call));
    try {
      const isIdempotent = call.method !== "POST" && call.method !== "DELETE";
      const response = await open(call, scope.signal, isIdempotent);
      return { text: await readBody(response, MAX_BODY_LENGTH), headers: response.headers };
    } catch (error) {
      throw failureOf(error, scope);
    } finally {
      scope.release();
    }
  }

  function failureOf(error: unknown, { signal }: Scope): unknown {
    return signal.aborted ? signal.reason : unreachable(endpoint, error);
  }

  function parse<T>(shape: Shape<T>, text: string): T {
    try {
      const value: unknown = JSON.parse(text);
      if (shape(value)) return value;
    } catch {
      // It is not even JSON, which is no different to the user.
    }
    const message = `${endpoint.url} does not answer as an Orchard controller does: check the URL`;
    throw new OrchardError("bad_config", message);
  }

  const connection: Connection = {
    endpoint,
    async send(call) {
      await exchange(call);
    },
    json: async (shape, call) => parse(shape, (await exchange(call)).text),
    async page(shape, call) {
      const { text, headers } = await exchange(call);
      return { body: parse(shape, text), headers };
    },
    async *stream(shape, call) {
      const scope = scopes.open(call.signal);
      let response: IncomingMessage | undefined;
      try {
        scope.setDeadline(call.openTimeoutMs);
        // Whoever follows a stream opens it again, and must know that it had to.
        response = await open(call, scope.signal, false);
        // The deadline runs only while we wait, so a slow consumer is not taken for a dead link.
        scope.setDeadline(undefined);
        yield undefined;
        scope.setDeadline(call.idleTimeoutMs);
        for await (const line of readLines(response, MAX_LINE_LENGTH)) {
          scope.signal.throwIfAborted();
          scope.setDeadline(undefined);
          yield line.trim() === "" ? undefined : parse(shape, line);
          scope.setDeadline(call.idleTimeoutMs);
        }
      } catch (error) {
        throw failureOf(error, scope);
      } finally {
        response?.destroy();
        scope.release();
      }
    },
    async info(signal) {
      const wire = await connection.json(Reply.info, { path: ["controller", "info"], signal });
      latestInfo = decodeControllerInfo(wire);
      return latestInfo;
    },
    async supports(capability, signal) {
      return (latestInfo ?? (await connection.info(signal))).capabilities.includes(capability);
    },
    async require(capability, lack, signal) {
      if (await connection.supports(capability, signal)) return;
      throw new OrchardError("unsupported", `this controller ${lack}`);
    },
    openScope: scopes.open,
    async hangUp() {
      // If it failed to load, the calls have said so.
      await http?.then(({ agent }) => agent.destroy()).catch(() => {});
    },
    close() {
      scopes.close();
      void connection.hangUp();
    },
  };
  return connection;
}
