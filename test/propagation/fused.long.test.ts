// The kernel's tests again, with the build that browsers and later versions of Node take.
import { setFlagsFromString } from 'node:v8';
import { expect, it } from 'vitest';
import { fromBase64 } from '../../src/base/base64.js';
import fusedBase64 from '../../src/propagation/assembly/kernel.ts?fused-wasm-base64';
import base64 from '../../src/propagation/assembly/kernel.ts?wasm-base64';

if (!WebAssembly.validate(fromBase64(fusedBase64))) setFlagsFromString('--experimental-wasm-relaxed-simd');

it('has a fused build of its own, which this engine takes', () => {
  expect(fusedBase64 === base64).toBe(false);
  expect(WebAssembly.validate(fromBase64(fusedBase64))).toBe(true);
});

await import('./radials.test.js');
await import('./terrain.test.js');
