import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ssh2 from "ssh2";
import { expect, it } from "vitest";
import { tempDataDir } from "../testing/harness.ts";
import { generateHostKey, loadHostKey } from "./host-key.ts";

it("makes only keys that can sign", () => {
  const message = Buffer.from("hello");
  for (let i = 0; i < 1000; i++) {
    const key = ssh2.utils.parseKey(generateHostKey());
    expect(key.verify(message, key.sign(message))).toBe(true);
  }
});

it("reads a given key as Windows saves it or a terminal pads it, and names a file that holds none", async () => {
  const dataDir = tempDataDir();
  const own = await loadHostKey(dataDir, undefined);
  const file = join(dataDir, "given");
  writeFileSync(file, `\uFEFF${own.text.replaceAll("\n", "\r\n")}\r\n`, "utf16le");
  expect(await loadHostKey(dataDir, file)).toEqual(own);
  writeFileSync(file, own.text.replaceAll("\n", "  \r"));
  expect(await loadHostKey(dataDir, file)).toEqual(own);

  writeFileSync(file, "ssh-ed25519 AAAA");
  await expect(loadHostKey(dataDir, file)).rejects.toThrow(`${file} is not a private SSH key`);
  await expect(loadHostKey(dataDir, `${file}2`)).rejects.toThrow("cannot read the SSH host key");
});
