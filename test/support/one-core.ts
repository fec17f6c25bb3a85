// Solver threads load dist/, which the quick tests must not need. On one core a session starts none unless asked.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

os.availableParallelism = () => 1;
syncBuiltinESMExports();
