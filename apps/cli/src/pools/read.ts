import { encodePool, type Pool } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { type GetOptions, printResource } from "../output/get.ts";
import { type Column, listViews, type Presentation, print } from "../output/print.ts";
import { formatMap } from "../output/text.ts";
import { formatAge } from "../output/time.ts";

const SUMMARY: readonly Column<Pool>[] = [
  { title: "Name", cell: (pool) => pool.name },
  { title: "Created", cell: (pool) => formatAge(pool.createdAt) },
  { title: "Image", cell: (pool) => pool.template.image },
  { title: "Size", cell: (pool) => String(pool.size) },
  { title: "Ready", cell: (pool) => String(pool.status?.ready) },
  { title: "Starting", cell: (pool) => String(pool.status?.starting) },
  { title: "Waiting", cell: (pool) => String(pool.status?.waiting) },
  { title: "Claimed", cell: (pool) => String(pool.status?.claimed) },
  { title: "Outdated", wide: true, cell: (pool) => String(pool.status?.outdated) },
  { title: "Generation", wide: true, cell: (pool) => String(pool.generation) },
  { title: "Status message", cell: (pool) => pool.status?.message ?? "" },
];

const presentation: Presentation<Pool> = {
  encode: encodePool,
  columns: SUMMARY,
  details: [
    ...SUMMARY,
    { title: "CPU", cell: ({ template }) => String(template.cpu ?? "the worker's default") },
    { title: "Memory", cell: ({ template }) => String(template.memory ?? "the worker's default") },
    { title: "Resources", cell: ({ template }) => formatMap(template.resources) },
    { title: "Labels", cell: ({ template }) => formatMap(template.labels) },
    { title: "Tags", cell: ({ template }) => formatMap(template.tags) },
    {
      title: "TTL",
      cell: ({ template: { ttlSeconds } }) =>
        ttlSeconds ? `${ttlSeconds} s from a claim` : "none",
    },
  ],
};

export async function listPools(orchard: OrchardClient, options: ReadOptions): Promise<void> {
  const pools = await orchard.pools.list({ signal: options.signal });
  await print(options, listViews(pools, presentation));
}

export function getPool(orchard: OrchardClient, options: GetOptions): Promise<void> {
  const { signal } = options;
  return printResource(options, presentation, (name) => orchard.pool(name).get({ signal }));
}
