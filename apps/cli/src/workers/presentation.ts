import {
  type CachedImage,
  encodeWorker,
  type Worker,
  type WorkerProblem,
} from "@orchard/api-types";
import { formatProgress } from "../images/presentation.ts";
import type { Column, Presentation } from "../output/print.ts";
import { formatMap, formatPairs, withAside } from "../output/text.ts";
import { formatAge } from "../output/time.ts";

const health: Column<Worker>[] = [
  { title: "Online", wide: true, cell: (worker) => String(worker.online ?? "unknown") },
  { title: "Connected", wide: true, cell: (worker) => String(worker.connected ?? "unknown") },
  {
    title: "Platform",
    wide: true,
    cell: (worker) => `${worker.driver ?? worker.runtime} on ${worker.arch}`,
  },
];

const freeDisk: Column<Worker> = {
  title: "Free disk",
  wide: true,
  cell: ({ freeDiskBytes }) =>
    freeDiskBytes === undefined ? "unknown" : formatSize(freeDiskBytes),
};

/** What is not `wide` is Go Orchard's, in its order. Scripts parse it, so add only `wide` ones. */
export const workerPresentation: Presentation<Worker> = {
  encode: encodeWorker,
  columns: [
    { title: "Name", cell: (worker) => worker.name },
    { title: "Last seen", cell: formatLastSeen },
    { title: "Scheduling paused", cell: (worker) => String(worker.schedulingPaused) },
    ...health,
    { title: "Resources", wide: true, cell: (worker) => formatPairs(worker.resources) },
    { title: "Labels", wide: true, cell: (worker) => formatPairs(worker.labels) },
    {
      title: "Problems",
      wide: true,
      cell: ({ problems = [] }) => problems.map(({ code }) => code).join(","),
    },
    freeDisk,
  ],
  details: [
    { title: "Name", cell: (worker) => worker.name },
    { title: "Created", cell: (worker) => formatAge(worker.createdAt) },
    { title: "Last seen", cell: formatLastSeen },
    { title: "Machine ID", cell: (worker) => worker.machineId ?? "" },
    { title: "Scheduling paused", cell: (worker) => String(worker.schedulingPaused) },
    { title: "Default CPU", cell: (worker) => String(worker.defaultCpu ?? 0) },
    { title: "Default memory", cell: (worker) => String(worker.defaultMemory ?? 0) },
    { title: "Resources", cell: (worker) => formatMap(worker.resources) },
    { title: "Labels", cell: (worker) => formatMap(worker.labels) },
    ...health,
    { title: "Capabilities", wide: true, cell: (worker) => worker.capabilities.join("\n") },
    {
      title: "Problems",
      wide: true,
      cell: ({ problems = [] }) => problems.map(formatProblem).join("\n") || "none",
    },
    freeDisk,
    {
      title: "Images",
      wide: true,
      cell: ({ images = [] }) => images.map(formatImage).join("\n") || "none reported",
    },
  ],
};

function formatLastSeen({ lastSeen, online }: Worker): string {
  return withAside(formatAge(lastSeen), online === false && "offline");
}

function formatProblem({ severity, message, fix }: WorkerProblem): string {
  return `${severity}: ${message}\n  ${fix}`;
}

function formatImage(cached: CachedImage): string {
  const size = cached.sizeBytes === undefined ? "" : ` (${formatSize(cached.sizeBytes)})`;
  return `${cached.image}${size}: ${formatProgress(cached)}`;
}

function formatSize(bytes: number): string {
  return `${Number((bytes / 1e9).toFixed(1))} GB`;
}
