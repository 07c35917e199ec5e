import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline, type Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { createGunzip, createGzip } from "node:zlib";
import { isOrchardError, messageOf, OrchardError, VERSION } from "@orchard/api-types";
import type { DumpEntry } from "@orchard/store";
import * as z from "zod";
import { type ByKey, KEY_NAMES } from "../data-dir/key-files.ts";

// A backup is JSON lines in gzip: a header, the store's dump, and the SHA-256 of those lines.

const FORMAT = "orchard-backup";
const FORMAT_VERSION = 1;
/** Beyond any entry, even one whose every character is escaped. */
const MAX_LINE_LENGTH = 128 * 1024 * 1024;

const anyHeader = z.object({ format: z.literal(FORMAT), version: z.int() });
const header = z.object({
  release: z.string(),
  createdAt: z.iso.datetime(),
  keys: z.partialRecord(z.enum(KEY_NAMES), z.string()),
});

export type BackupHeader = z.output<typeof header>;

export function encodeBackup(
  keys: ByKey,
  entries: AsyncIterable<DumpEntry>,
  signal: AbortSignal,
): AsyncIterable<Uint8Array> {
  async function* lines(): AsyncGenerator<string> {
    const hash = createHash("sha256");
    const line = (value: object): string => {
      signal.throwIfAborted();
      const text = JSON.stringify(value);
      hash.update(`${text}\n`);
      return `${text}\n`;
    };
    const createdAt = new Date().toISOString();
    yield line({ format: FORMAT, version: FORMAT_VERSION, release: VERSION, createdAt, keys });
    for await (const entry of entries) yield line(entry);
    yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
  }
  // Its failure reaches whoever reads the result.
  return pipeline(lines, createGzip(), () => {});
}

export async function readHeader(file: string): Promise<BackupHeader> {
  for await (const line of readLines(file)) {
    const { data: known } = anyHeader.safeParse(parse(line));
    if (!known) break;
    if (known.version > FORMAT_VERSION) {
      const message = `${file} was written by a newer release of Orchard: upgrade to restore it`;
      throw new OrchardError("bad_config", message);
    }
    const { data } = header.safeParse(parse(line));
    if (data) return data;
  }
  throw damaged(file);
}

/** The checksum comes last, so no entry can be trusted until this has ended without throwing. */
export async function* readEntries(file: string, signal: AbortSignal): AsyncGenerator<DumpEntry> {
  const hash = createHash("sha256");
  // Each line is held back until the next shows that it is not the checksum.
  let held: string | undefined;
  let isPastHeader = false;
  for await (const line of readLines(file)) {
    signal.throwIfAborted();
    if (held !== undefined) {
      hash.update(`${held}\n`);
      if (isPastHeader) {
        const entry = parse(held);
        if (!entry) throw damaged(file);
        yield entry as DumpEntry;
      }
      isPastHeader = true;
    }
    held = line;
  }
  if (held !== JSON.stringify({ sha256: hash.digest("hex") })) throw damaged(file);
}

/** `node:readline` would also split at U+2028, which JSON leaves as it is. */
async function* readLines(file: string): AsyncGenerator<string> {
  let rest = "";
  try {
    const chunks = (await openUnpacked(file)).setEncoding("utf8");
    for await (const chunk of chunks as AsyncIterable<string>) {
      const lines = chunk.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      if (rest.length > MAX_LINE_LENGTH) throw damaged(file);
      yield* lines;
    }
  } catch (cause) {
    if (isOrchardError(cause) || !(cause as NodeJS.ErrnoException).syscall) throw damaged(file);
    throw new OrchardError("bad_config", `cannot read the backup: ${messageOf(cause)}`, { cause });
  }
  if (rest !== "") throw damaged(file);
}

/** Some browsers and storage clients unpack gzip as they download it. */
async function openUnpacked(file: string): Promise<Readable> {
  const first = await readText(createReadStream(file, { end: 0 }));
  const stream = createReadStream(file);
  return first === "{" ? stream : pipeline(stream, createGunzip(), () => {});
}

/** The parser's own message would quote the keys. */
function parse(line: string): object | undefined {
  try {
    return Object(JSON.parse(line));
  } catch {
    return undefined;
  }
}

function damaged(file: string): OrchardError {
  const message = `${file} is cut short, damaged or not a backup of Orchard: copy it again, or take another`;
  return new OrchardError("bad_config", message);
}
