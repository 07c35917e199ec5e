import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { findProgram, needs } from "./needs.ts";

/** One Chromium for the enclosing suite. Returns what opens a page with cookies of its own. */
export function withBrowser(): (options?: BrowserContextOptions) => Promise<Page> {
  needs("chromium");
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close());

  return async (options = {}) => {
    browser ??= chromium.launch({ executablePath: findProgram("chromium") });
    const context = await (await browser).newContext(options);
    onTestFinished(() => context.close());
    return context.newPage();
  };
}
