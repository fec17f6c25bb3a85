import { expect, it } from 'vitest';
import { fixed, rounded, signed } from '../../../src/web/ui/format.js';

it('writes a true minus sign, and no sign on what rounds to zero', () => {
  expect([fixed(-1.26, 1), fixed(-0.04, 1), signed(0.04, 1), signed(0.06, 1)]).toEqual(['−1.3', '0.0', '0.0', '+0.1']);
  expect(rounded(-12_345)).toBe('−12,300');
});
