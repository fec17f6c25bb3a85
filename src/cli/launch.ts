// The command's first file. It loads start.ts as the build left it in dist/cli, already compiled.
import { cachedRequire, writeCaches } from '../host/cached-require.js';
import { packagePath } from '../host/package-files.js';

// Node 20 optimises so eagerly that it spends a third of a run on code that is nearly done. Later ones differ.
// The heap is small, so it is also cheaper to collect in one pause than beside the work.
if (process.versions.v8.startsWith('11.')) {
  process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=400000 --no-incremental-marking');
}

// The build sets this for one small run.
if (process.env.FORESTWAVE_WRITE_CACHES) process.once('exit', writeCaches);

cachedRequire(packagePath('dist/cli/start.cjs'));
