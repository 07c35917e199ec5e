import {
  encodeImage,
  encodeRegistryCredential,
  type ImageProgress,
  type ImageStatus,
  type RegistryCredential,
} from "@orchard/api-types";
import type { Column, Presentation } from "../output/print.ts";
import { formatMap, oneLine } from "../output/text.ts";
import { formatAge } from "../output/time.ts";

const facts: Column<ImageStatus>[] = [
  { title: "Name", cell: (image) => image.name },
  { title: "Created", cell: (image) => formatAge(image.createdAt) },
  { title: "Image", cell: (image) => image.image },
  { title: "Refresh", cell: (image) => formatInterval(image.refreshSeconds) },
];

export const imagePresentation: Presentation<ImageStatus> = {
  encode: encodeImage,
  columns: [
    ...facts,
    { title: "Workers", cell: countStates },
    {
      title: "Labels",
      wide: true,
      cell: (image) => formatMap(image.labels).replaceAll("\n", ", "),
    },
  ],
  details: [
    ...facts,
    { title: "Labels", cell: (image) => formatMap(image.labels) },
    {
      title: "Workers",
      cell: ({ workers }) =>
        workers.map((on) => `${on.worker}: ${formatProgress(on)}`).join("\n") || "none",
    },
  ],
};

/** A credential under the name by which it is asked for. */
export type NamedCredential = RegistryCredential & { readonly name: string };

const credentialColumns: Column<NamedCredential>[] = [
  { title: "Host", cell: (credential) => credential.host },
  { title: "Username", cell: (credential) => credential.username },
  { title: "Stored", cell: (credential) => formatAge(credential.createdAt) },
];

export const credentialPresentation: Presentation<NamedCredential> = {
  encode: encodeRegistryCredential,
  columns: credentialColumns,
  details: credentialColumns,
};

export function formatProgress(progress: Partial<ImageProgress>): string {
  const { state, percent, online, digest, error } = progress;
  const parts = [
    percent === undefined ? state : `${state} ${percent}%`,
    online === false && "offline",
    digest,
    error && oneLine(error),
  ];
  return parts.filter(Boolean).join(", ");
}

function countStates({ workers }: ImageStatus): string {
  const counts = new Map<string, number>();
  for (const { state } of workers) counts.set(state, (counts.get(state) ?? 0) + 1);
  return [...counts].map(([state, count]) => `${count} ${state}`).join(", ") || "none";
}

/** As `--refresh` takes it. */
function formatInterval(seconds: number | undefined): string {
  if (!seconds) return "never";
  if (seconds % 3600 === 0) return `${seconds / 3600}h`;
  return seconds % 60 === 0 ? `${seconds / 60}m` : `${seconds}s`;
}
