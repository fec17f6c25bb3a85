import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { GdalPackage } from '../base/files.js';

const require = createRequire(import.meta.url);

/** Where a file of gdal3.js's WebAssembly build lies; undefined where that optional package is not installed. */
export function gdalFile(extension: 'js' | 'wasm' | 'data'): string | undefined {
  try {
    const folder = dirname(require.resolve('gdal3.js/package.json'));
    return join(folder, extension === 'js' ? 'build' : 'dist', 'package', `gdal3WebAssembly.${extension}`);
  } catch {
    return undefined;
  }
}

export async function nodeGdal(): Promise<GdalPackage | undefined> {
  const script = gdalFile('js');
  if (!script) return undefined;
  const locateFile = (name: string): string | undefined => gdalFile(name.endsWith('.wasm') ? 'wasm' : 'data');
  return (settings) => require(script)({ ...settings, locateFile });
}
