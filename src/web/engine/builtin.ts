import type { ReadBuiltin } from '../../base/files.js';
import { browserPlatform } from '../../host/browser-platform.js';
import { BUILTIN_URL } from './client.js';

/** The page's own reader of the built-in data, beside the worker's. */
export const readBuiltin: ReadBuiltin = browserPlatform({ builtinUrl: BUILTIN_URL }).readBuiltin;
