// Writes the schema and the page of keys: node scripts/run.mjs scripts/make-reference.ts
import { writeFileSync } from 'node:fs';
import { REFERENCE_FILES } from './reference.js';

for (const [path, content] of Object.entries(REFERENCE_FILES)) writeFileSync(path, content);
