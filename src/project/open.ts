import { InputError } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { damagedArchive } from '../formats/archive/expand.js';
import { zipMembers } from '../formats/archive/zip.js';
import { inFile } from '../scenario/file.js';
import { parseScenario } from '../scenario/parse.js';
import { mapScenarioPaths } from '../scenario/paths.js';
import type { Scenario } from '../scenario/schema.js';
import {
  isInnerName,
  MANIFEST_NAME,
  type Manifest,
  manifestSchema,
  PROJECT_FORMAT,
  PROJECT_VERSION,
} from './format.js';

/** A project file, with its manifest read. Its other members are read when they are asked for. */
export interface Project {
  name: string;
  manifest: Manifest;
  member(name: string): Promise<ByteSource>;
}

/** The work in a project, with paths that lead into it. */
export interface ProjectWork {
  scenario: Scenario;
  options: { name: string; scenario: Scenario }[];
  readingsPath?: string;
  view?: unknown;
}

export async function readJsonMember({ name, member }: Omit<Project, 'manifest'>, path: string): Promise<unknown> {
  const source = await member(path);
  const text = new TextDecoder().decode(await source.read(0, source.sizeBytes));
  try {
    return JSON.parse(text);
  } catch {
    throw damagedArchive(name);
  }
}

export async function openProject(source: ByteSource): Promise<Project> {
  const { name } = source;
  const notProject = new InputError(`${name} is not a Forestwave project. Save one with Export, or --outputs project.`);
  if (String.fromCharCode(...(await source.read(0, 2))) !== 'PK') throw notProject;
  const members = new Map((await zipMembers(source)).map((each) => [each.name, each]));
  if (!members.has(MANIFEST_NAME)) throw notProject;
  async function member(path: string): Promise<ByteSource> {
    const found = members.get(path);
    if (!found) throw damagedArchive(name);
    return found.open(`${name}/${path}`);
  }
  const json = await readJsonMember({ name, member }, MANIFEST_NAME);
  if (!isRecord(json) || json.format !== PROJECT_FORMAT) throw notProject;
  if (Number(json.version) > PROJECT_VERSION) {
    throw new InputError(`${name} is from a newer release of Forestwave. Update to open it.`);
  }
  const { data: manifest } = manifestSchema.safeParse(json);
  if (!manifest || json.version !== PROJECT_VERSION) throw damagedArchive(name);
  return { name, manifest, member };
}

/** @param path What the project's file is called where the work will run. */
export function workOf({ name, manifest }: Project, path: string): ProjectWork {
  function within(inner: string): string {
    if (isInnerName(inner)) return `${path}/${inner}`;
    throw new InputError(`${name} names a file outside itself, which no project does. Ask for it again.`);
  }
  const scenarioOf = (stored: unknown): Scenario =>
    mapScenarioPaths(
      inFile(name, () => parseScenario(stored)),
      within,
    );
  return {
    scenario: scenarioOf(manifest.scenario),
    options: manifest.options.map((option) => ({ name: option.name, scenario: scenarioOf(option.scenario) })),
    readingsPath: manifest.readings && within(manifest.readings),
    view: manifest.view,
  };
}
