import { arg, defineCommand, flag } from "@orchard/app-kit/cli";
import { clientFlags, openClient } from "../client.ts";
import { specFlags } from "./spec-flags.ts";

export const createVmCommand = defineCommand({
  name: "vm",
  summary: "Create a VM",
  args: { name: arg.string({ summary: "What to call it" }) },
  flags: {
    ...specFlags,
    wait: flag.boolean({ summary: "Return once SSH answers and the startup script has succeeded" }),
    ...clientFlags,
  },
  examples: [
    {
      summary: "Create a macOS VM",
      args: "--image ghcr.io/cirruslabs/macos-sonoma-base:latest sonoma-base",
    },
    {
      summary: "Set it up with a script, and wait until that is done",
      args: "builder --startup-script @setup.sh --env BRANCH=main --wait",
    },
    { summary: "Place it on a certain kind of worker", args: "builder --labels model=macstudio" },
    {
      summary: "Have it delete itself, and note whose it is",
      args: "job-7 --ttl 2h --tags team=ios",
    },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { createVm } = await import("./create.ts");
    await createVm(await openClient(flags), args.name, { ...flags, signal });
  },
});
