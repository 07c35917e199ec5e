import { constants } from "node:fs";
import { basename, join } from "node:path/posix";
import { causedBy, GuestError } from "../errors.ts";
import type { FileInfo, Files, OpenFile } from "./files.ts";

const { S_IFMT, S_IFDIR, S_IFLNK, S_IFREG } = constants;
/** Fits one request to any SFTP server. */
const CHUNK_BYTES = 31 * 1024;
/** Requests in flight hide the round trip. Together these bound a copy's memory to 16 MiB. */
const PARALLEL_CHUNKS = 64;
const PARALLEL_FILES = 8;
const SEPARATOR = process.platform === "win32" ? /[/\\]/ : /\//;

export interface Place {
  readonly files: Files;
  readonly path: string;
}

export interface CopyProgress {
  /** The source of the file that was last written to. */
  readonly path: string;
  /** Of all files so far. */
  readonly copiedBytes: number;
  /** Known only when a single file is copied. */
  readonly totalBytes: number | undefined;
}

export interface CopyHooks {
  readonly onProgress?: (progress: CopyProgress) => void;
  /** Is asked of each folder inside the source, by its path there. */
  readonly skipFolder?: (path: string) => boolean;
}

interface Target extends Place, Pick<CopyHooks, "skipFolder"> {
  onWritten(sourcePath: string, bytes: number): void;
}

/** Copies like `cp -R`, with permissions. Links inside a folder stay links. */
export function copy(
  from: Place,
  destination: Place,
  { onProgress, skipFolder }: CopyHooks = {},
): Promise<void> {
  let copiedBytes = 0;
  let totalBytes: number | undefined;
  const to: Target = {
    ...destination,
    skipFolder,
    onWritten(path: string, bytes: number): void {
      copiedBytes += bytes;
      onProgress?.({ path, copiedBytes, totalBytes });
    },
  };
  return explained(from, to, async () => {
    const [source, target] = await Promise.all([
      from.files.stat(from.path),
      to.files.stat(to.path),
    ]);
    if (!source) throw new Error("it does not exist");
    if (!is(S_IFDIR, source) && !is(S_IFREG, source)) {
      throw new Error("it is neither a file nor a folder");
    }
    if (!target && to.path.endsWith("/") && !is(S_IFDIR, source)) {
      throw new Error("there is no such folder");
    }
    if (is(S_IFREG, source)) totalBytes = source.size;
    if (!is(S_IFDIR, target)) return copyEntry(from, to, source, target);
    const name = basename(from.path);
    // As with "folder/.", what has no name of its own is merged into the target.
    if (["", ".", ".."].includes(name)) return copyEntry(from, to, source, target);
    return copyInto(from, inside(to, name), source);
  });
}

/** Never writes through a link, or a guest could use one to reach outside the target. */
function copyInto(from: Place, to: Target, source: FileInfo): Promise<void> {
  return explained(from, to, async () => {
    const target = await to.files.lstat(to.path);
    const replace = target && (is(S_IFLNK, target) || is(S_IFLNK, source));
    if (replace) await to.files.unlink(to.path);
    await copyEntry(from, to, source, replace ? undefined : target);
  });
}

/** Sockets, pipes and devices are left out. */
async function copyEntry(
  from: Place,
  to: Target,
  source: FileInfo,
  target: FileInfo | undefined,
): Promise<void> {
  const mode = source.mode & 0o777;
  if (is(S_IFLNK, source)) {
    await to.files.symlink(await from.files.readlink(from.path), to.path);
  } else if (is(S_IFREG, source)) {
    await withFile(from.files.open(from.path, "r"), (input) =>
      withFile(to.files.open(to.path, "w", 0o600), (output) =>
        copyBytes(input, output, source.size, (bytes) => to.onWritten(from.path, bytes)),
      ),
    );
    await to.files.chmod(to.path, mode);
  } else if (is(S_IFDIR, source)) {
    if (target && !is(S_IFDIR, target)) throw new Error("a file of that name is in the way");
    if (!target) await to.files.mkdir(to.path, 0o700);
    await copyChildren(from, to);
    // Last, because the folder may be read-only.
    if (!target) await to.files.chmod(to.path, mode);
  }
}

async function copyChildren(from: Place, to: Target): Promise<void> {
  const entries = await from.files.list(from.path);
  const stray = entries.find(({ name }) => SEPARATOR.test(name) || ["", ".", ".."].includes(name));
  if (stray) throw new Error(`it lists the impossible name ${JSON.stringify(stray.name)}`);
  async function copyChild(entry: (typeof entries)[number]): Promise<void> {
    const child = inside(from, entry.name);
    if (is(S_IFDIR, entry) && to.skipFolder?.(child.path)) return;
    await copyInto(child, inside(to, entry.name), entry);
  }

  const files = entries.filter((entry) => is(S_IFREG, entry));
  await inParallel(PARALLEL_FILES, async () => {
    const file = files.pop();
    if (file) await copyChild(file);
    return file !== undefined;
  });
  // One at a time, so that no link can appear under a name that is being written.
  for (const entry of entries) if (!is(S_IFREG, entry)) await copyChild(entry);
}

/** Reads to the real end: `size` is only a hint, as files in /proc claim to be empty. */
function copyBytes(
  input: OpenFile,
  output: OpenFile,
  size: number,
  onWritten: (bytes: number) => void,
): Promise<void> {
  let next = 0;
  return inParallel(Math.min(PARALLEL_CHUNKS, Math.ceil((size + 1) / CHUNK_BYTES)), async () => {
    const start = next;
    next += CHUNK_BYTES;
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let done = 0; done < CHUNK_BYTES; ) {
      const count = await input.read(buffer.subarray(done), start + done);
      if (count === 0) return false;
      await output.write(buffer.subarray(done, done + count), start + done);
      done += count;
      onWritten(count);
    }
    return true;
  });
}

/** Repeats `step` in several lanes, each until it returns false. All have stopped on return. */
async function inParallel(lanes: number, step: () => Promise<boolean>): Promise<void> {
  const errors: unknown[] = [];
  const lane = async (): Promise<void> => {
    for (let more = true; more && errors.length === 0; ) more = await step();
  };
  await Promise.all(Array.from({ length: lanes }, () => lane().catch((e) => errors.push(e))));
  if (errors.length > 0) throw errors[0];
}

async function withFile(
  opening: Promise<OpenFile>,
  use: (file: OpenFile) => Promise<void>,
): Promise<void> {
  const file = await opening;
  await use(file).finally(() => file.close());
}

async function explained(from: Place, to: Place, work: () => Promise<void>): Promise<void> {
  const name = ({ files, path }: Place): string => JSON.stringify(path) + files.whereabouts;
  try {
    await work();
  } catch (error) {
    if (error instanceof GuestError) throw error;
    throw causedBy("copy_failed", `cannot copy ${name(from)} to ${name(to)}`, error);
  }
}

function inside<P extends Place>(place: P, name: string): P {
  return { ...place, path: join(place.path, name) };
}

function is(type: number, info: FileInfo | undefined): boolean {
  return info !== undefined && (info.mode & S_IFMT) === type;
}
