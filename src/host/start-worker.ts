// A thread's first file. It shares the command line's build, and so its compiled code.
import { cachedRequire } from './cached-require.js';
import { packagePath } from './package-files.js';

cachedRequire(packagePath('dist/cli/worker.cjs'));
