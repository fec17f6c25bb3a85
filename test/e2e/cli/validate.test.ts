import { describe, expect, it } from 'vitest';
import { forestwave } from '../../support/tools.js';

describe('forestwave validate', () => {
  it('exits with 1 for a curve that misses the winter impedance', () => {
    const { status, stdout } = forestwave(['validate', '--canopy-curve', 'as-printed']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Winter: \|δ\| .* FAIL$/m);
    expect(stdout).toMatch(/2 of \d+ checks FAIL/);
  });
});
