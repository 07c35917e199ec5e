export { type Arg, arg } from "./args.ts";
export {
  type Command,
  defineCommand,
  defineGroup,
  type Group,
  type Program,
  type ValuesOf,
} from "./command.ts";
export { type Flag, flag, kebabCase } from "./flags.ts";
export { listenPprofFlag } from "./pprof-flag.ts";
export { printable } from "./printable.ts";
export { runProgram } from "./run.ts";
export { suggest } from "./suggest.ts";
export type { ListenAddress } from "./values.ts";
