import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../../src/host/node-files.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import { openSession } from '../../src/host/session.js';
import { makeProject } from '../../src/project/make.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { mapScenarioPaths } from '../../src/scenario/paths.js';
import { ROOT } from './tools.js';

export const INPUTS = join(ROOT, 'test/fixtures/release/inputs');

/** A network with a file for nearly every layer and table. */
export const RICH = mapScenarioPaths(
  parseScenario({ ...JSON.parse(readFileSync(join(INPUTS, 'rich.json'), 'utf8')), outputs: [] }),
  (name) => join(INPUTS, name),
);

export const sourceOf = (scenario) => ({ scenario: parseScenario(scenario), files: nodeFiles });

export const projectOf = (scenario, more = {}) =>
  makeProject(nodePlatform(), { ...sourceOf(scenario), ...more }, { threads: 1 });

export const predicted = (scenario, options = {}) =>
  openSession(nodePlatform(), { threads: 1 }).predict(scenario, options);

/** All that a planner reads from a run, with the field as bytes. */
export async function figuresOf(scenario) {
  const { field, summary, plan } = await predicted(scenario);
  return {
    field: field.bands.map(({ name, values }) => [name, Buffer.from(values.buffer).toString('base64')]),
    layers: Object.values(summary.layers).map(({ description, coveredPercent }) => [description, coveredPercent]),
    periods: summary.periods,
    service: plan.service,
    sites: plan.sites,
    network: plan.network?.service,
  };
}
