import { decodeImageStatus, type ImageInput, type ImageStatus } from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import type { Connection, Request } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { ifSupported } from "./support.ts";
import { type ImageWaitOptions, waitUntilPulled } from "./wait.ts";

export interface Images {
  /** Resolves once it is stored. The workers pull it after that. */
  create(image: ImageInput, options?: CallOptions): Promise<ImageStatus>;
  /** Sorted by name. */
  list(options?: CallOptions): Promise<ImageStatus[]>;
}

export type ImageChanges = Partial<Omit<ImageInput, "name">>;

/** An image by its name. Making a handle sends no request. */
export interface ImageHandle {
  readonly name: string;
  get(options?: CallOptions): Promise<ImageStatus>;
  /** Changes what is given. Even with nothing, each worker asks the registry again. */
  update(changes: ImageChanges, options?: CallOptions): Promise<ImageStatus>;
  /** It stays in the workers' caches until they need the room. */
  delete(options?: CallOptions): Promise<void>;
  /**
   * Resolves once no worker is still to pull it, leaving out those that are offline or cannot.
   * Throws `failed_precondition` if by then a pull has failed.
   */
  waitUntilPulled(options?: ImageWaitOptions): Promise<ImageStatus>;
}

export function createImages(connection: Connection): Images {
  const path = ["images"];
  return {
    create: (body, { signal } = {}) => request(connection, { method: "POST", path, body, signal }),
    async list({ signal } = {}) {
      const call = await ifSupported(connection, { path, signal });
      return (await connection.json(Reply.images, call)).map(decodeImageStatus);
    },
  };
}

export function createImageHandle(connection: Connection, name: string): ImageHandle {
  const path = ["images", name];
  const get = ({ signal }: CallOptions = {}): Promise<ImageStatus> =>
    request(connection, { path, signal });
  return {
    name,
    get,
    update: (body, { signal } = {}) => request(connection, { method: "PATCH", path, body, signal }),
    delete: async ({ signal } = {}) =>
      connection.send(await ifSupported(connection, { method: "DELETE", path, signal })),
    waitUntilPulled: async (options = {}) =>
      waitUntilPulled(connection, await get(options), options),
  };
}

async function request(connection: Connection, call: Request): Promise<ImageStatus> {
  return decodeImageStatus(await connection.json(Reply.image, await ifSupported(connection, call)));
}
