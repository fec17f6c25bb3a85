import { InputError } from '../../base/errors.js';
import { baseName, type FileStore, type ReadBuiltin } from '../../base/files.js';
import type { LayerFiles, LayerKey } from '../../scenario/schema.js';
import type { LayerReading } from '../layer.js';

export interface LayerContext {
  files: FileStore;
  readBuiltin: ReadBuiltin;
  signal?: AbortSignal;
  /** Turns the refusal of implausible values into a warning, so that they can be inspected. */
  lenient?: boolean;
}

/** A layer's files while they are being opened. */
export interface LayerInput extends LayerContext {
  key: LayerKey;
  spec: LayerFiles;
  warnings: string[];
}

type LayerOption = 'legend' | 'unit' | 'band' | 'variable' | 'crs' | 'periods';

export function flagOf(key: LayerKey, option?: LayerOption): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}${option ? `-${option}` : ''}`;
}

/** An error that one of the layer's options would cure. */
export function optionError(key: LayerKey, option: LayerOption, message: string): InputError {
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
  return baseName(path).replace(/\.[a-z]\w{0,6}$/i, '');
}

export function plainReading(description: string, warnings: string[] = []): LayerReading {
  return { description, files: [], warnings };
}
