import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TERMS, termAt, termsIn } from '../../../src/web/help/terms.js';

describe('the terms', () => {
  it('lead to pages that the manual has', () => {
    expect(TERMS.filter(({ page }) => !existsSync(`docs/${page}.md`))).toEqual([]);
  });

  it('are told apart in a line of the page', () => {
    const line = 'served at 60 dBµV/m (ITU MF)';
    expect(termsIn(line).map(({ name }) => name)).toEqual(['dBµV/m', 'ITU', 'Served']);
    expect([15, 11].map((offset) => termAt(line, offset)?.name)).toEqual(['dBµV/m', undefined]);
  });
});
