import type { OutputFile } from '../../base/files.js';
import type { Platform } from '../../base/platform.js';
import type { RunOptions } from '../../base/progress.js';
import type { Source } from '../../project/aliases.js';
import { makeProject } from '../../project/make.js';
import { PROJECT_EXTENSION } from '../../project/name.js';
import { type Access, catalogueStore } from '../engine/file-store.js';
import type { PinnedOption, Work } from '../state/computed.js';
import { belongingTo } from './belongings.js';

export interface ProjectRequest extends Work, Access {
  options: readonly PinnedOption[];
  readingsPath?: string;
  view: unknown;
}

const MOST_NAME_LETTERS = 60;

function fileName({ scenario }: Work): string {
  const title = (scenario.name ?? scenario.transmitter.name ?? '').slice(0, MOST_NAME_LETTERS);
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['project'];
  return words.join('-') + PROJECT_EXTENSION;
}

/** Runs in the worker. Each option has files of its own, and those that options share are stored once. */
export async function projectFile(platform: Platform, request: ProjectRequest, run: RunOptions): Promise<OutputFile> {
  const { allowedOrigins, readingsPath, view } = request;
  const numbers = new Map<unknown, number>();
  function numberOf(entry: unknown): number {
    if (!numbers.has(entry)) numbers.set(entry, numbers.size);
    return numbers.get(entry) as number;
  }
  const sourceOf = ({ scenario, files }: Work): Source => ({
    scenario,
    files: { ...catalogueStore(() => ({ files, allowedOrigins })), gdal: platform.files.gdal },
    identify: (path) => [path, ...belongingTo(path, files.keys()).map((name) => numberOf(files.get(name)))].join(),
  });
  const options = request.options.map((option) => ({ name: option.name, ...sourceOf(option) }));
  const content = await makeProject(platform, { ...sourceOf(request), options, readingsPath, view }, run);
  return { name: fileName(request), content };
}
