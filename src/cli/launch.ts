// The command's first file. It loads main.ts as the build left it in dist/cli, already compiled.
import { cachedRequire, writeCaches } from '../host/cached-require.js';
import { packagePath } from '../host/package-files.js';

// The build sets this for one small run.
if (process.env.FORESTWAVE_WRITE_CACHES) process.once('exit', writeCaches);

cachedRequire(packagePath('dist/cli/main.cjs'));
