import { basename, dirname, resolve } from 'node:path';
import { comparisonSummary } from '../../export/comparison/files.js';
import { levelsTable, periodsTable, settingsTable, tellingLevel } from '../../export/comparison/tables.js';
import { RADIUS_NOTE } from '../../export/report/tables.js';
import { completeFile } from '../../host/load-scenario.js';
import { nodePlatform } from '../../host/node-platform.js';
import { openSession } from '../../host/session.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import type { Comparison } from '../../planning/compare/types.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { interruptibly, printJson, printTable, printWarnings } from '../terminal.js';

interface CompareFlags {
  out: string;
  json?: boolean;
  threads?: number;
}

/** The scenarios' own names, else their files', else their folders': the first that tell them apart. */
function namesOf(files: string[], scenarios: Scenario[]): [string, string] | undefined {
  const candidates = [
    scenarios.map(({ name }) => name),
    files.map((file) => basename(file)),
    files.map((file) => basename(dirname(resolve(file)))),
  ];
  return candidates.find(([a, b]) => a && b && a !== b) as [string, string] | undefined;
}

function printComparison(comparison: Comparison): void {
  const { a, b, periods, service } = comparison;
  console.log(`A is ${a.name}. B is ${b.name}.\n`);
  const settings = settingsTable(comparison);
  if (settings.length > 1) printTable(settings);
  else console.log('The two have the same settings.');
  console.log(`\nServed${periods.length > 1 ? ' in every period' : ''}`);
  printTable(levelsTable(comparison));
  if (service.some(({ limitedByRadius }) => limitedByRadius)) console.log(RADIUS_NOTE);
  if (periods.length === 1) return;
  const level = tellingLevel(comparison);
  console.log(`\nServed at ${level.label}`);
  printTable(periodsTable(comparison, level));
}

async function loadOption(file: string): Promise<Scenario> {
  const { scenario, remarks } = await completeFile(file);
  printWarnings(remarks.map((remark) => `${file}: ${remark}`));
  return scenario;
}

export async function runCompare(fileA: string, fileB: string, flags: CompareFlags): Promise<void> {
  const a = await loadOption(fileA);
  const b = await loadOption(fileB);
  await checkWritable(flags.out);
  const session = openSession(nodePlatform(), flags);
  const { comparison, written } = await interruptibly(async (run) => {
    const comparison = await session.compare(a, b, { ...run, names: namesOf([fileA, fileB], [a, b]) });
    const inputs = [fileA, fileB, ...scenarioPaths(a), ...scenarioPaths(b)];
    const written = await writeFiles(flags.out, await comparison.files(run), { inputs, signal: run.signal });
    return { comparison, written };
  }).finally(session.close);

  printWarnings(comparison.warnings);
  if (flags.json) return printJson(comparisonSummary(comparison));
  printComparison(comparison);
  console.log(`\nWrote ${written.join('\n      ')}`);
}
