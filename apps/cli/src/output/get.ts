import { fieldViews, splitFieldPath } from "./field-path.ts";
import type { ReadOptions } from "./flags.ts";
import { detailViews, type Presentation, print } from "./print.ts";

export interface GetOptions extends ReadOptions {
  /** `NAME`, or `NAME/FIELD`. */
  readonly path: string;
}

/** What every `get` does: prints the resource that `read` gives, or one of its fields. */
export async function printResource<Item extends { readonly name: string }>(
  options: GetOptions,
  presentation: Presentation<Item>,
  read: (name: string, field: readonly string[]) => Promise<Item>,
): Promise<void> {
  const { name, path } = splitFieldPath(options.path);
  const item = await read(name, path);
  const { fields = presentation.encode } = presentation;
  const views =
    path.length > 0 ? fieldViews(fields(item), item, path) : detailViews(item, presentation);
  await print(options, views);
}
