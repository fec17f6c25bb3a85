import { isUrl } from '../base/files.js';
import { shareableUrl } from '../base/urls.js';
import { mapScenarioPaths, scenarioPaths } from './paths.js';
import type { Scenario } from './schema.js';

const shareablePath = (path: string): string => (isUrl(path) ? shareableUrl(path) : path);

/** The URLs that lose a password or query when the scenario is passed on, as they are then written. */
export function shortenedUrls(scenario: Scenario): string[] {
  return scenarioPaths(scenario)
    .filter((path) => shareablePath(path) !== path)
    .map(shareablePath);
}

/**
 * The scenario for a file or a link. Without its query an address may lead to another file, so a note says what was
 * left out, and a later run repeats it.
 */
export function shareableScenario(scenario: Scenario): Scenario {
  const [first, ...others] = shortenedUrls(scenario);
  if (!first) return scenario;
  const which = others.length ? `${first} and ${others.length} more` : first;
  const note = `This scenario was saved without the password or query of ${which}. Give the whole address to read the same data.`;
  return { ...mapScenarioPaths(scenario, shareablePath), notes: [...new Set([...(scenario.notes ?? []), note])] };
}
