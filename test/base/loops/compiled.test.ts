import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { compiled } from '../../../src/base/loops/compiled.js';
import * as loops from '../../../src/maps/bands.loops.js';
import { ROOT } from '../../support/tools.js';

function watched() {
  const plain = vi.fn(loops.combine);
  return { plain, ...compiled({ combine: plain }, { combine: ['fills'] }) };
}

describe('a compiled loop', () => {
  it('reads and writes parts of arrays, without its JavaScript', () => {
    const { combine, plain } = watched();
    const out = Float32Array.of(9, 9, 9, 9, 9);
    combine(out.subarray(1, 4), Float32Array.of(0, 0, 5, Number.NaN, 7).subarray(2), -1, Float32Array.of(1, 2, 0.5));
    expect([...out]).toEqual([9, 4, Number.NaN, 6.5, 9]);
    expect(plain).not.toHaveBeenCalled();
  });

  it('leaves very large arrays to its JavaScript', () => {
    const { combine, plain } = watched();
    const ones = new Float32Array(3e6).fill(1);
    const out = new Float32Array(ones.length);
    combine(out, ones, 1, ones);
    expect(out.at(-1)).toBe(2);
    expect(plain.mock.calls.length).toBe(1);
  });

  it('has a name of its own', () => {
    const source = join(ROOT, 'src');
    const names = readdirSync(source, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.loops.ts'))
      .flatMap((file) => readFileSync(join(source, file), 'utf8').match(/(?<=^export function )\w+/gm));
    expect(names).toContain('combine');
    expect(names).toEqual([...new Set(names)]);
  });
});
