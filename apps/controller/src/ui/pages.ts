import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import type { Page } from "../http/app.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The dashboard's files, which are read when asked for and so take no memory. */
export const DASHBOARD_PAGES: readonly Page[] = [
  {
    path: "",
    handle(c) {
      // Relative, as a proxy may have stripped a prefix.
      const folder = new URL(c.req.url).pathname.split("/").at(-1);
      return c.redirect(folder ? `./${folder}/ui/` : "ui/", 302);
    },
  },
  {
    path: "/ui",
    handle: (c) =>
      // The page's links are relative, so that it works below any prefix.
      new URL(c.req.url).pathname.endsWith("/")
        ? serveFile("index.html", "no-cache")
        : c.redirect("ui/", 301),
  },
  {
    path: "/ui/assets/:file",
    handle(c) {
      const file = c.req.param("file") ?? "";
      if (!/^[\w-]+\.(js|css|svg)$/.test(file)) return c.notFound();
      // Each name holds a hash of the content.
      return serveFile(`assets/${file}`, "max-age=31536000, immutable");
    },
  },
];

async function serveFile(file: string, caching: string): Promise<Response> {
  const headers = {
    "content-type": TYPES[extname(file)] ?? "",
    "cache-control": caching,
    "content-security-policy": POLICY,
    "cross-origin-opener-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
  };
  try {
    const folder = dirname(createRequire(import.meta.url).resolve("#dashboard"));
    return new Response(await readFile(join(folder, file)), { headers });
  } catch (cause) {
    const message = `this build of the dashboard has no ${file}: reload the page`;
    throw new OrchardError("not_found", message, { cause });
  }
}
