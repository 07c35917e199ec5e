import {
  decodeImage,
  decodeImageReport,
  encodeImage,
  type Image,
  type WireImage,
} from "@orchard/api-types";
import { imageInputSchema, imageReportSchema, imageSchema } from "@orchard/api-types/schemas";
import * as z from "zod";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { named } from "../http/input.ts";
import { flag } from "../http/query.ts";
import { type Route, route } from "../http/route.ts";
import { jsonLines, jsonList } from "../http/streams.ts";
import { credentialRoutes } from "./credential-routes.ts";
import { changeImage, createImage, deleteImage, requireImage, takeImageReport } from "./images.ts";
import { statusOf, watchImage } from "./status.ts";

export function imageRoutes(cluster: Cluster): Route[] {
  const { images } = cluster.store.view;
  const present = (image: Image): WireImage => encodeImage(statusOf(cluster, image));
  return [
    route({
      endpoint: "GET /images",
      summary: "List images",
      roles: ["compute:read"],
      response: z.array(imageSchema),
      handle: ({ exchange }) => jsonList(exchange, sortedByName(images.values()), present),
    }),
    route({
      endpoint: "POST /images",
      summary: "Keep an image pulled on every worker that has its labels",
      roles: ["compute:write"],
      body: imageInputSchema,
      example: { name: "sonoma", image: "ghcr.io/cirruslabs/macos-sonoma-base:latest" },
      response: imageSchema,
      errors: ["already_exists", "invalid_argument", "failed_precondition"],
      handle: async ({ body }) => present(await createImage(cluster, decodeImage(body))),
    }),
    route({
      endpoint: "GET /images/{name}",
      summary: "Get or watch an image, with its progress on each worker",
      roles: ["compute:read"],
      query: z.object({
        watch: flag.describe("Stream it now and after each change, until it is deleted."),
      }),
      response: imageSchema,
      stream: imageSchema,
      errors: ["not_found"],
      handle({ name, query, caller, exchange }) {
        const image = requireImage(images, name);
        if (!query.watch) return present(image);
        cluster.quotas.take(caller, "watchersPerAccount", exchange.signal);
        return jsonLines(exchange, watchImage(cluster, name, exchange.signal), encodeImage);
      },
    }),
    route({
      endpoint: "PATCH /images/{name}",
      summary: "Change an image",
      description: "What is left out stays. Each worker then asks the registry again.",
      roles: ["compute:write"],
      body: imageInputSchema,
      response: imageSchema,
      errors: ["not_found", "invalid_argument"],
      handle: async ({ name, body }) =>
        present(await changeImage(cluster, name, named(name, body))),
    }),
    route({
      endpoint: "DELETE /images/{name}",
      summary: "Stop keeping an image",
      description: "It stays in the workers' caches until they need the room.",
      roles: ["compute:write"],
      errors: ["not_found"],
      handle: ({ name }) => deleteImage(cluster, name),
    }),
    route({
      endpoint: "PUT /workers/{name}/images",
      summary: "Report a worker's cache, pulls and free disk",
      roles: ["compute:write"],
      body: imageReportSchema,
      errors: ["not_found"],
      isRoutine: true,
      handle: ({ name, body, caller }) =>
        takeImageReport(cluster, caller, name, decodeImageReport(body)),
    }),
    ...credentialRoutes(cluster),
  ];
}
