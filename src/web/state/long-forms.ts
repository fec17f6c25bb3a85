import { InputError } from '../../base/errors.js';
import type { Setting } from '../../base/setting.js';
import { type LayerKey, layerFiles, layerOf } from '../../layers/all.js';
import type { LayerFiles, LayerSpec } from '../../layers/forms.js';
import type { Scenario } from '../../scenario/schema.js';
import type { AntennaSpec } from '../../settings/antenna.js';
import { setAt, valueAt } from './edit.js';

// A scenario may give a layer or an antenna as a bare path. Controls read and write the long forms.

export const filesOfLayer = (scenario: Scenario, key: LayerKey): LayerFiles | undefined =>
  layerFiles(key, scenario[key]);

/** Rewrites a layer in its long form, and gives that to be changed. */
export function longLayer(draft: Scenario, key: LayerKey): LayerFiles {
  const long = filesOfLayer(draft, key);
  if (!long) throw new InputError('This applies to a layer that comes from files. Load those first.', key);
  setAt(draft, key, long);
  return long;
}

/** Sets or clears a key, and drops those that say the same thing another way. */
export function setDisplacing(draft: Scenario, key: string, value: unknown, { displaces = [] }: Setting): void {
  setAt(draft, key, value);
  if (value !== undefined) for (const other of displaces) setAt(draft, other, undefined);
  if (draft.temperatureMin === undefined) draft.temperature ??= 'builtin';
}

/** Sets or clears a layer, and whatever the scenario's rules tie to it. */
export function setLayer(draft: Scenario, key: LayerKey, spec: LayerSpec | undefined): void {
  if (key === 'temperatureMin' || key === 'temperatureMax') {
    const twin = key === 'temperatureMin' ? 'temperatureMax' : 'temperatureMin';
    setAt(draft, twin, spec === undefined ? undefined : (draft[twin] ?? structuredClone(spec)));
  }
  setDisplacing(draft, key, spec, layerOf(key));
  draft.forest ??= 'builtin';
}

/** `key` is the likes of `transmitter.antenna`. Empty for an omnidirectional antenna. */
export function longAntenna(scenario: Scenario, key: string): AntennaSpec {
  const antenna = valueAt<string | AntennaSpec>(scenario, key);
  return typeof antenna === 'string' ? { file: antenna } : (antenna ?? {});
}
