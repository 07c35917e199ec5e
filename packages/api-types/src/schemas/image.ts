import * as z from "zod";
import { CACHE_STATES, IMAGE_STATES } from "../model/image.ts";
import { Limit } from "../protocol.ts";
import { count, list, looseObject, map, openEnum, text, time } from "./fields.ts";

const percent = count.max(100);
const digest = text.describe("What the reference resolves to in the worker's cache.");

const changeable = {
  image: text.describe("An OCI reference, or for QEMU an HTTPS URL or a `.qcow2` file."),
  labels: map(text).describe("What a worker must have to get it."),
  refreshSeconds: count
    .max(Limit.ttlSeconds)
    .describe("How often each worker looks whether the tag has moved. With 0, never."),
};

export const imageInputSchema = looseObject({ name: text, ...changeable }).meta({
  id: "ImageInput",
});

export const imageSchema = looseObject({
  name: text,
  createdAt: time,
  updatedAt: time,
  ...changeable,
  workers: z
    .array(
      looseObject({
        worker: text,
        online: z.boolean(),
        state: openEnum(IMAGE_STATES),
        percent,
        digest,
        error: text,
      }),
    )
    .describe("How it stands on each worker that has the labels."),
}).meta({ id: "Image" });

export const imageReportFields = {
  images: list(
    looseObject({
      image: text,
      state: openEnum(CACHE_STATES),
      digest,
      percent,
      error: text,
      sizeBytes: count,
      usedAt: time,
      pulledAt: time,
      answeredAt: time,
    }),
  ).describe("What its cache holds, and what it is pulling."),
  freeDiskBytes: count.describe("On the disk that holds the cache, in whole GB."),
};

export const imageReportSchema = looseObject(imageReportFields).meta({ id: "ImageReport" });

const login = { host: text, username: text };

export const registryCredentialSchema = looseObject({ ...login, createdAt: time }).meta({
  id: "RegistryCredential",
});

export const registryLoginSchema = looseObject({
  ...login,
  // Some registries take a whole signed token or key file.
  password: z.string().max(Limit.envValueLength),
}).meta({ id: "RegistryLogin" });

export type WireImage = z.output<typeof imageSchema>;
export type WireImageReport = z.output<typeof imageReportSchema>;
export type WireRegistryCredential = z.output<typeof registryCredentialSchema> &
  z.output<typeof registryLoginSchema>;
