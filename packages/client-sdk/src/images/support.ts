import { ControllerCapability } from "@orchard/api-types";
import type { Connection, Request } from "../transport/connection.ts";

/** Gives the request back, if the controller has the route. A bare 404 would read as a wrong name. */
export async function ifSupported(connection: Connection, request: Request): Promise<Request> {
  const lack = "keeps neither images nor registry credentials: upgrade it for that";
  await connection.require(ControllerCapability.images, lack, request.signal);
  return request;
}
