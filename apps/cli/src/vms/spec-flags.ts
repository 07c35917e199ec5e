import {
  ARCHITECTURES,
  IMAGE_PULL_POLICIES,
  Limit,
  OPERATING_SYSTEMS,
  RESTART_POLICIES,
  RUNTIMES,
} from "@orchard/api-types";
import { flag, type ValuesOf } from "@orchard/app-kit/cli";

export const DEFAULT_IMAGE = "ghcr.io/cirruslabs/macos-tahoe-base:latest";

/** What can be changed later without touching the guest. `ttl` parses to seconds. */
export const termsFlags = {
  ttl: flag.seconds({
    summary: "Delete the VM after this long, such as 90m or 2h",
    max: Limit.ttlSeconds,
  }),
  priority: flag.integer({
    summary: "Of the VMs that wait, higher ones are placed first; 0 unless given",
    min: -(2 ** 31),
    max: 2 ** 31 - 1,
  }),
  tags: flag.map({ summary: "Your own metadata, to filter by" }),
};

/** What `create vm`, `create pool` and `run` share. */
export const specFlags = {
  image: flag.string({
    summary: `An OCI image or a VM that the worker has, by default ${DEFAULT_IMAGE}; for qemu, a qcow2 file or HTTPS URL`,
    placeholder: "REF",
  }),
  imagePullPolicy: flag.choice({
    summary: "When to pull the image",
    choices: IMAGE_PULL_POLICIES,
    default: "IfNotPresent",
  }),
  os: flag.choice({
    summary: "The guest's system; by default darwin, and for qemu linux",
    choices: OPERATING_SYSTEMS,
  }),
  arch: flag.choice({
    summary: "Its architecture; by default arm64, and for qemu that of the workers",
    choices: ARCHITECTURES,
  }),
  runtime: flag.choice({
    summary: "What runs it",
    choices: [...RUNTIMES, "qemu"],
    default: "tart",
  }),
  cpu: flag.integer({ summary: "Cores, or 0 for the worker's default", default: 4 }),
  memory: flag.integer({
    summary: "Memory, or 0 for the worker's default",
    placeholder: "MIB",
    unit: "MiB",
    default: 8192,
  }),
  diskSize: flag.integer({ summary: "Grow the disk to this size", placeholder: "GB", unit: "GB" }),
  startupScript: flag.string({
    summary: "Run this in the guest once SSH is up",
    placeholder: "TEXT or @FILE",
  }),
  env: flag.repeated({
    summary: "A variable for the startup script; NAME alone takes your own value",
    placeholder: "NAME=VALUE",
  }),
  username: flag.string({ summary: "The guest's login", placeholder: "NAME", default: "admin" }),
  password: flag.string({ summary: "The guest's password", default: "admin" }),
  resources: flag.resources({ summary: "What the VM takes from its worker" }),
  labels: flag.map({ summary: "Labels that its worker must have" }),
  restartPolicy: flag.choice({
    summary: "Whether a failed VM starts again",
    choices: RESTART_POLICIES,
    default: "Never",
  }),
  persistent: flag.boolean({
    summary: "Keep its disk through failures and reboots, and wait for its worker",
  }),
  ...termsFlags,
  hostDirs: flag.list({
    summary: "Share folders of the worker, as the cluster settings allow",
    placeholder: "NAME:PATH[:ro]",
  }),
  netSoftnet: flag.boolean({ summary: "Isolate the VM's network with Softnet" }),
  netSoftnetAllow: flag.list({ summary: "What Softnet lets it reach", placeholder: "CIDRS" }),
  netSoftnetBlock: flag.list({ summary: "What Softnet keeps it from", placeholder: "CIDRS" }),
  netBridged: flag.string({ summary: "Bridge to the host's network", placeholder: "INTERFACE" }),
  headless: flag.boolean({ summary: "Open no window on the host", default: true }),
  nested: flag.boolean({ summary: "Allow nested virtualization" }),
  suspendable: flag.boolean({ summary: "Use only devices that can be suspended" }),
  randomSerial: flag.boolean({ summary: "Give a macOS guest a new serial number" }),
};

export type SpecFlags = ValuesOf<typeof specFlags>;
