import type { OrchardClient, RegistryCredential } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { type GetOptions, printResource } from "../output/get.ts";
import { listViews, print } from "../output/print.ts";
import { credentialPresentation, imagePresentation, type NamedCredential } from "./presentation.ts";

export async function listImages(orchard: OrchardClient, options: ReadOptions): Promise<void> {
  const images = await orchard.images.list({ signal: options.signal });
  await print(options, listViews(images, imagePresentation));
}

export function getImage(orchard: OrchardClient, options: GetOptions): Promise<void> {
  const { signal } = options;
  return printResource(options, imagePresentation, (name) => orchard.image(name).get({ signal }));
}

export async function listCredentials(orchard: OrchardClient, options: ReadOptions): Promise<void> {
  const credentials = await orchard.registryCredentials.list({ signal: options.signal });
  await print(options, listViews(credentials.map(named), credentialPresentation));
}

export function getCredential(orchard: OrchardClient, options: GetOptions): Promise<void> {
  const { signal } = options;
  return printResource(options, credentialPresentation, async (host) =>
    named(await orchard.registryCredential(host).get({ signal })),
  );
}

function named(credential: RegistryCredential): NamedCredential {
  return { ...credential, name: credential.host };
}
