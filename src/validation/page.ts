import type { OutputFile } from '../base/files.js';
import { lineChart } from '../export/svg/line-chart.js';
import type { Topic } from './finding.js';
import { findingTables, verdict } from './tables.js';
import type { Validation } from './validate.js';

const INTRODUCTION = [
  '`forestwave validate --out docs` writes this page and its figures. To change the words, edit `src/validation`.',
  'The paper is V. A. Egorov and G. I. Makarov (2006), "Influence of vegetable cover on propagation of electromagnetic waves with wavelength longer than 100 m", *Int. J. Geomagn. Aeron.* 6, GI3008, doi:10.1029/2005GI000117. [The model](model.md) explains the symbols, and lists [what is not modelled](model.md#what-is-not-modelled): buildings and scattering between radials among them.',
  'A **check** has a tolerance, and the command exits with status 1 when a result leaves it. A **comparison** has none. The checks show that Forestwave solves the model correctly. Whether the model describes a real forest rests on one [measured path](#table-2-the-measured-path), where the two part in summer |W| and in phase, and on [the surface wave](#figure-5-the-surface-wave), whose reach it underestimates.',
];

function markdownTable([heading, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(heading), line(heading.map((_, column) => (column ? '---:' : '---'))), ...rows.map(line)].join('\n');
}

function section(topic: Topic): { blocks: string[]; files: OutputFile[] } {
  const figures = topic.figures.map(({ name, chart }) => ({ name: `figures/${name}.svg`, chart: chart() }));
  return {
    blocks: [
      `## ${topic.title}`,
      ...topic.notes,
      ...findingTables(topic).map(markdownTable),
      ...figures.map(({ name, chart }) => `![${chart.title}](${name})`),
    ],
    files: figures.map(({ name, chart }) => ({ name, content: lineChart(chart) })),
  };
}

/** `validation.md`, and the figures that it shows. */
export function validationFiles(validation: Validation): OutputFile[] {
  const sections = validation.topics.map(section);
  const blocks = ['# Validation', ...INTRODUCTION, verdict(validation), ...sections.flatMap((it) => it.blocks)];
  return [{ name: 'validation.md', content: `${blocks.join('\n\n')}\n` }, ...sections.flatMap((it) => it.files)];
}
