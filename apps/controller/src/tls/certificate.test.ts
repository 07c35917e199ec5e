import { once } from "node:events";
import { readFileSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { fingerprintOf, generateSelfSignedCertificate } from "@orchard/tls-trust";
import { expect, it } from "vitest";
import { startGuardedController, tempDataDir } from "../testing/harness.ts";

const newPair = () =>
  generateSelfSignedCertificate({ commonName: "test", dnsNames: ["localhost"] });

async function handshake({ url }, ALPNProtocols) {
  const socket = connect({
    port: Number(new URL(url).port),
    host: "127.0.0.1",
    rejectUnauthorized: false,
    ALPNProtocols,
  });
  await once(socket, "secureConnect");
  const seen = {
    fingerprint: socket.getPeerCertificate().fingerprint256.replaceAll(":", " "),
    protocol: socket.alpnProtocol,
  };
  socket.destroy();
  return seen;
}

it("makes a certificate once, keeps its key private, and prefers HTTP/1.1", async () => {
  const first = await startGuardedController({ tls: undefined });
  await first.close();
  const second = await startGuardedController({ tls: undefined, dataDir: first.dataDir });
  const fingerprint = fingerprintOf(readFileSync(join(first.dataDir, "controller.crt"), "utf8"));
  expect(await handshake(second, ["h2", "http/1.1"])).toEqual({
    fingerprint,
    protocol: "http/1.1",
  });
  expect(await handshake(second, ["h2"])).toEqual({ fingerprint, protocol: "h2" });
  for (const file of ["controller.key", "secret.key", "orchard.db"]) {
    expect(statSync(join(first.dataDir, file)).mode & 0o777).toBe(0o600);
  }
});

it("takes files saved on Windows, and follows a renewal that swaps them one at a time", async () => {
  const folder = tempDataDir();
  const [old, renewed] = [await newPair(), await newPair()];
  const tls = { certificateFile: join(folder, "cert"), keyFile: join(folder, "key") };
  writeFileSync(
    tls.certificateFile,
    Buffer.from(`\ufeff${old.certificate.replaceAll("\n", " \r\n")}`, "utf16le"),
  );
  writeFileSync(tls.keyFile, `\ufeff${old.key}`);
  const api = await startGuardedController({ tls });
  const swap = (file, content) => {
    writeFileSync(`${file}.2`, content);
    symlinkSync(`${file}.2`, `${file}.link`);
    renameSync(`${file}.link`, file);
  };

  swap(tls.certificateFile, renewed.certificate);
  await expect.poll(() => api.log).toMatchObject([{ msg: "keeping the previous certificate" }]);
  expect((await handshake(api)).fingerprint).toBe(fingerprintOf(old.certificate));
  swap(tls.keyFile, renewed.key);
  await expect
    .poll(() => handshake(api))
    .toMatchObject({ fingerprint: fingerprintOf(renewed.certificate) });
});

it("refuses to start with a key that is not the certificate's", async () => {
  const folder = tempDataDir();
  const tls = { certificateFile: join(folder, "cert"), keyFile: join(folder, "key") };
  writeFileSync(tls.certificateFile, (await newPair()).certificate);
  await expect(startGuardedController({ tls })).rejects.toThrow(
    "cannot read the certificate's key",
  );
  writeFileSync(tls.keyFile, (await newPair()).key);
  await expect(startGuardedController({ tls })).rejects.toThrow(
    "the key is not the first certificate's",
  );
  const swapped = { certificateFile: tls.keyFile, keyFile: tls.certificateFile };
  await expect(startGuardedController({ tls: swapped })).rejects.toThrow("holds no certificate");
});
