import { type Flag, flag } from "./flags.ts";

/** `--listen-pprof`, accepted so that a command line written for Go Orchard still starts. */
export const listenPprofFlag: Flag<string | undefined> = flag.string({
  summary: "",
  hidden: true,
  notice: "is Go Orchard's, and has no effect here",
});
