import { describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import { context, refusal } from '../support/layer-files.js';

describe('cover as a value', () => {
  it.each([60, '60', '60 %'])('takes %j', async (spec) => {
    expect(await openLayer('forest', spec, context)).toMatchObject({ value: { forest: 0.6 } });
  });

  it('refuses more than 100%', async () => {
    expect(await refusal(openLayer('forest', 120, context))).toMatchObject({ key: 'forest' });
  });

  it('warns of what looks like a fraction', async () => {
    expect((await openLayer('forest', 0.6, context)).reading.warnings[0]).toMatch(/For 60%, give 60/);
  });

  it('knows the Gulf of Finland as built-in sea', async () => {
    const found = await inspect({ water: 'builtin' }, { lat: 59.8, lon: 25 }, context);
    expect(found.layers.water?.water).toEqual({ kind: 'sea', percent: 100 });
  });

  it('suggests a mistyped kind of water', async () => {
    expect((await refusal(openLayer('water', '/data/built-in', context))).message).toMatch(/mean "builtin"/);
  });
});
