import { arg, defineCommand, flag } from "@orchard/app-kit/cli";
import { clientFlags, openClient } from "../client.ts";
import { termsFlags } from "./spec-flags.ts";

export const setVmCommand = defineCommand({
  name: "vm",
  summary: "Change a VM's TTL, priority or tags",
  description: "The guest is left alone.",
  args: { name: arg.string({ summary: "The VM" }) },
  flags: {
    ttl: { ...termsFlags.ttl, summary: "Delete the VM this long from now, or with 0 never" },
    priority: {
      ...termsFlags.priority,
      summary: "Of the VMs that wait, higher ones are placed first",
    },
    tags: flag.map({ summary: "Add these tags, or give them new values" }),
    removeTags: flag.list({ summary: "Take these tags off", placeholder: "KEYS" }),
    ...clientFlags,
  },
  examples: [
    { summary: "Keep it for two more hours", args: "sonoma-base --ttl 2h" },
    { summary: "Move it up the queue", args: "sonoma-base --priority 10" },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { setTerms } = await import("./set.ts");
    await setTerms((await openClient(flags)).vm(args.name), { ...flags, signal });
  },
});
