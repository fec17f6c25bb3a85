import type { SettingGroup, TopSetting } from '../base/setting.js';
import type { Channels, Layer, TemperatureLayer } from './layer.js';
import type { LayerRequest, Variable } from './reading/input.js';

interface Described extends TopSetting {
  parts: SettingGroup;
  /** The words that it takes in place of a file. */
  names?: readonly string[];
  /** The units that its files may be in. */
  units?: readonly string[];
  /** Matches the names of files that are likely to be for it. */
  fileNames: RegExp;
  /** Patterns for the name, standard name or long name of its NetCDF variable, from the surest down. */
  variables: readonly RegExp[];
  /** Whether a variable that matches no pattern may yet do. */
  mayBe?(variable: Variable): boolean;
}

/** What a layer's channels may depend on. */
export interface Wave {
  frequencyHz: number;
  /** Of the ground, where the scenario states it. */
  permittivity?: number;
}

/** A layer that does not change with the season, and is averaged over each cell. */
export interface SurfaceDefinition<Value = unknown, Opened extends Layer<Value> = Layer<Value>> extends Described {
  role: 'surface';
  /** Loaded on demand, so that the help and the page need no reader. */
  open(request: LayerRequest): Promise<Opened>;
  /** The key under which `inspect` gives its `amount`. */
  inspectedAs: string;
  /** A value as a number, in `amountUnit` or else `unit`. */
  amount(value: Value): number;
  amountUnit?: string;
  channels(layer: Opened, wave: Wave): Channels<Value>;
  /** What is assumed where it has no data, to start a sentence. */
  inGaps: string;
}

/** A temperature, which has a band a period and is interpolated. */
export interface AirDefinition extends Described {
  role: 'air';
  open(request: LayerRequest): Promise<TemperatureLayer>;
  inspectedAs: string;
}

/** A layer that the plan counts, and the wave does not meet. */
interface CountedDefinition extends Described {
  role: 'counted';
}

export type LayerDefinition = SurfaceDefinition | AirDefinition | CountedDefinition;
