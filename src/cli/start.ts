// What comes before main.ts, which takes as long to load as a thread takes to start.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { startThreadEarly } from '../host/node-threads.js';

const { values, positionals } = parseArgs({ strict: false, options: { threads: { type: 'string' } } });
if (positionals[0] === 'predict' && Number(values.threads ?? availableParallelism()) > 1) startThreadEarly();

void import('./main.js');
