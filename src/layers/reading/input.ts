import { InputError } from '../../base/errors.js';
import { baseName, type FileStore, type ReadBuiltin } from '../../base/files.js';
import { flagSpelling } from '../../base/setting.js';
import type { RasterOptions } from '../../formats/raster/raster.js';
import type { LayerFiles, LayerSpec } from '../forms.js';
import type { LayerReading } from '../layer.js';

export interface LayerContext {
  files: FileStore;
  readBuiltin: ReadBuiltin;
  signal?: AbortSignal;
  /** Turns the refusal of implausible values into a warning, so that they can be inspected. */
  lenient?: boolean;
}

export type Variable = Parameters<NonNullable<RasterOptions['prefer']>>[0];

/** A layer to be opened. */
export interface LayerRequest extends LayerContext {
  key: string;
  spec: LayerSpec;
  /** The words that it takes in place of a file. */
  names?: readonly string[];
  /** How well a NetCDF variable suits it: 0 is best, and Infinity not at all. */
  variableRank?(variable: Variable): number;
}

/** A layer's files while they are being opened. */
export interface LayerInput extends LayerRequest {
  spec: LayerFiles;
  warnings: string[];
}

type LayerOption = keyof LayerFiles;

export function flagOf(key: string, option?: LayerOption): string {
  return flagSpelling(option ? `${key}.${option}` : key);
}

/** An error that one of the layer's options would cure. */
export function optionError(key: string, option: LayerOption, message: string): InputError {
  return new InputError(message, `${key}.${option}`);
}

export function refusalWarning(error: InputError): string {
  return `predict would refuse this: ${error.message}`;
}

/** Throws, unless the layer is only being inspected. */
export function refuseImplausible(input: LayerInput, error: InputError): void {
  if (!input.lenient) throw error;
  input.warnings.push(refusalWarning(error));
}

/** A short list for a message. */
export function listed(items: readonly (string | number)[], most = 12): string {
  return items.length > most ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
}

export function nameOfFiles(paths: readonly string[]): string {
  return paths.length > 1 ? `${paths[0]} (with ${paths.length - 1} more)` : paths[0];
}

/** A file's name without its folder and extension. */
export function fileStem(path: string): string {
  return baseName(path).replace(/\.[a-z]\w{0,6}(?:\.gz)?$/i, '');
}

export function plainReading(description: string, warnings: string[] = []): LayerReading {
  return { description, files: [], warnings };
}
