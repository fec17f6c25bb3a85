import type { FileStore } from '../base/files.js';
import { UNMEASURED_FROST } from '../physics/frost.js';
import type { PathInput } from '../scenario/path-schema.js';
import { fieldAlongPath, type PathField } from './single-path.js';
import { profileWarnings } from './terrain/path-profile.js';

export interface PathOptions {
  /** Is given each thing to doubt about the answer, such as ground that is too steep for the model. */
  onWarning?(warning: string): void;
}

/** The library's `path`. */
export async function fieldWithWarnings(
  input: PathInput,
  files: FileStore,
  { onWarning }: PathOptions = {},
): Promise<PathField[]> {
  const warnings: string[] = [];
  const points = await fieldAlongPath(input, files, warnings);
  if (input.sections.some((section) => section.frostDepthM)) warnings.push(UNMEASURED_FROST);
  for (const warning of [...warnings, ...profileWarnings(input)]) onWarning?.(warning);
  return points;
}
