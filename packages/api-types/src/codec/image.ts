import type {
  CachedImage,
  Image,
  ImageReport,
  ImageState,
  ImageStatus,
  RegistryCredential,
} from "../model/image.ts";
import type { WireImage, WireImageReport, WireRegistryCredential } from "../schemas/image.ts";
import {
  decodeList,
  decodeMap,
  decodeRequiredTime,
  decodeTime,
  encodeList,
  encodeMap,
  encodeTime,
  nonZero,
} from "./values.ts";

export function encodeImage(image: Image & Partial<ImageStatus>): WireImage {
  return {
    name: image.name,
    createdAt: encodeTime(image.createdAt),
    updatedAt: encodeTime(image.updatedAt),
    image: image.image,
    labels: encodeMap(image.labels),
    refreshSeconds: nonZero(image.refreshSeconds),
    workers: image.workers && [...image.workers],
  };
}

export function decodeImage(wire: WireImage): Image {
  return {
    name: wire.name ?? "",
    createdAt: decodeRequiredTime(wire.createdAt),
    updatedAt: decodeRequiredTime(wire.updatedAt),
    image: wire.image ?? "",
    labels: decodeMap(wire.labels),
    refreshSeconds: nonZero(wire.refreshSeconds),
  };
}

export function decodeImageStatus(wire: WireImage): ImageStatus {
  return {
    ...decodeImage(wire),
    workers: decodeList(wire.workers).map(({ worker = "", online = false, state, ...rest }) => ({
      worker,
      online,
      state: (state ?? "pending") as ImageState,
      ...rest,
    })),
  };
}

export function encodeImageReport({ images, freeDiskBytes }: ImageReport): WireImageReport {
  return {
    images: encodeList(images)?.map((entry) => ({
      ...entry,
      usedAt: entry.usedAt?.toISOString(),
      pulledAt: entry.pulledAt?.toISOString(),
      answeredAt: entry.answeredAt?.toISOString(),
    })),
    freeDiskBytes,
  };
}

export function decodeImageReport({ images, freeDiskBytes }: WireImageReport): ImageReport {
  return {
    images: encodeList(images)?.map((entry) => ({
      image: entry.image ?? "",
      state: (entry.state ?? "ready") as CachedImage["state"],
      digest: nonZero(entry.digest),
      percent: entry.percent,
      error: nonZero(entry.error),
      sizeBytes: entry.sizeBytes,
      usedAt: decodeTime(entry.usedAt),
      pulledAt: decodeTime(entry.pulledAt),
      answeredAt: decodeTime(entry.answeredAt),
    })),
    freeDiskBytes,
  };
}

export function encodeRegistryCredential(credential: RegistryCredential): WireRegistryCredential {
  const { host, username, password } = credential;
  const shown = { host, createdAt: encodeTime(credential.createdAt), username };
  return password === undefined ? shown : { ...shown, password };
}

export function decodeRegistryCredential(wire: WireRegistryCredential): RegistryCredential {
  const { host = "", username = "", password } = wire;
  return { host, createdAt: decodeRequiredTime(wire.createdAt), username, password };
}
