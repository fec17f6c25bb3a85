import { nodePlatform } from '../../host/node-platform.js';
import { writeFiles } from '../../host/write-files.js';
import { validationFiles } from '../../validation/page.js';
import { findingTables, verdict } from '../../validation/tables.js';
import { type Validation, validate } from '../../validation/validate.js';
import { printJson, printTable } from '../terminal.js';

function printValidation(validation: Validation): void {
  for (const topic of validation.topics) {
    console.log(`${topic.title}\n${'='.repeat(topic.title.length)}`);
    for (const rows of findingTables(topic)) {
      printTable(rows);
      console.log();
    }
  }
  console.log(verdict(validation));
}

export async function runValidate(options: { out?: string; canopyCurve?: string; json?: boolean }): Promise<void> {
  const validation = await validate(nodePlatform(), options.canopyCurve);
  const written = options.out ? await writeFiles(options.out, validationFiles(validation)) : [];
  if (options.json) {
    printJson({ ...validation, topics: validation.topics.map(({ title, findings }) => ({ title, findings })) });
  } else {
    printValidation(validation);
    if (written.length) console.log(`Wrote ${written[0]} and its figures.`);
  }
  if (!validation.passed) process.exitCode = 1;
}
