import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { CLI, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const GIB = 2 ** 30;
/** Node needs about 100 MB of it, so no file here could be unpacked. */
const CAP_KB = 400_000;

/** 3 GiB of zeros in 3 MB: one flushed block, many times over, and then an empty last one. */
const block = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
const ZEROS = Buffer.concat([...Array(3072).fill(block), Buffer.of(3, 0)]);

function zipDeclaring(sizeBytes: number) {
  const archive = Buffer.from(zipSync({ 'a.tif': ZEROS }, { level: 0 }));
  const entry = archive.lastIndexOf('PK\x01\x02');
  archive.writeUInt16LE(8, entry + 10);
  archive.writeUInt32LE(sizeBytes, entry + 24);
  return archive;
}

describe.skipIf(process.platform !== 'linux')('an archive that expands past the limit, under a memory cap', () => {
  it.each([
    ['honest.zip', () => zipDeclaring(3 * GIB), 'unpacks to more than 512 MB'],
    ['lying.zip', () => zipDeclaring(1000), 'is damaged'],
    [
      'a.tif.gz',
      () => Buffer.concat([Buffer.of(31, 139, 8, 0, 0, 0, 0, 0, 0, 0), ZEROS, Buffer.alloc(8)]),
      'unpacks to more than 512 MB',
    ],
  ])('%s is refused', (name, make, cause) => {
    writeFileSync(join(folder, name), make());
    const command = [process.execPath, CLI, 'inspect', '--lat', '61', '--lon', '25', '--forest', name];
    const capped = ['-c', `ulimit -d ${CAP_KB} && exec "$@"`, 'sh', ...command];
    const { status, stderr } = spawnSync('sh', capped, { cwd: folder, encoding: 'utf8' });
    expect(stderr).toContain(`${name} ${cause}`);
    expect(status).toBeGreaterThan(0);
  });
});
