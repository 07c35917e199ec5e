export { type Controller, startController } from "./controller.ts";
export type { ControllerOptions } from "./controller-options.ts";
