import type { Architecture } from "@orchard/api-types";

export const HOST_ARCHITECTURE: Architecture = process.arch === "arm64" ? "arm64" : "amd64";
