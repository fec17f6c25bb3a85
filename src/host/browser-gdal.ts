import type { GdalPackage } from '../base/files.js';

/** Loads gdal3.js from the folder where `forestwave serve` offers it. Other hosts have none. */
export function browserGdal(folder: URL): () => Promise<GdalPackage | undefined> {
  const locateFile = (name: string): string => new URL(name, folder).href;
  async function load(): Promise<GdalPackage | undefined> {
    const script = await import(/* @vite-ignore */ locateFile('gdal3WebAssembly.js')).catch(() => undefined);
    return script && ((settings): Promise<unknown> => script.default({ ...settings, locateFile }));
  }
  let loading: Promise<GdalPackage | undefined> | undefined;
  return () => {
    loading ??= load();
    return loading;
  };
}
