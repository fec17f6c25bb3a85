import { baseName, type FileStore, isUrl } from '../base/files.js';
import { shownUrl } from '../base/urls.js';
import { withArchives } from '../formats/archive/store.js';
import { gdalTarget } from '../formats/vector/paths.js';
import { AIR_KEYS, layerFiles } from '../layers/all.js';
import { fileStem } from '../layers/reading/input.js';
import { MONTHS, monthsOfNames } from '../layers/temperature/months.js';
import { mapScenarioPaths } from '../scenario/paths.js';
import type { Scenario } from '../scenario/schema.js';
import { isInnerName } from './format.js';

/** A scenario, and where its names lead. */
export interface Source {
  scenario: Scenario;
  files: FileStore;
  /** Equal for paths that lead to the same data, in any source. By default the path itself. */
  identify?(path: string): string;
}

/** One of the user's files. */
export interface Original {
  files: FileStore;
  path: string;
}

/** Letters, since a folder with a number would be taken for a month. */
function letters(count: number): string {
  return (count >= 26 ? letters(Math.floor(count / 26) - 1) : '') + String.fromCharCode(97 + (count % 26));
}

/** Where only their folders tell the months of some files, the month of each. */
function monthFolders(scenario: Scenario): Map<string, string> {
  const folders = new Map<string, string>();
  for (const key of AIR_KEYS) {
    const paths = layerFiles(key, scenario[key])?.files ?? [];
    const months = paths.length > 1 && !monthsOfNames(paths.map(fileStem)) && monthsOfNames(paths);
    if (months) for (const [i, path] of paths.entries()) folders.set(path, `${MONTHS[months[i]]}/`);
  }
  return folders;
}

/** A file keeps its own name, which may tell its unit, legend or month. */
function ownName(path: string): string {
  const shown = isUrl(path) ? shownUrl(path) : path;
  const target = gdalTarget(shown);
  const name = target?.layer ? `${baseName(target.file)}/${target.layer}` : baseName(shown);
  return name && isInnerName(`files/${name}`) ? name : 'data';
}

/** The names that the user's files have inside a project. None tells of a folder, a host or a secret. */
export class Aliases {
  private readonly originals = new Map<string, Original>();
  private readonly byIdentity = new Map<string, string>();
  private readonly unpacking = new Map<FileStore, FileStore>();

  /** The source's scenario, with every path replaced. */
  scenarioOf(source: Source): Scenario {
    const folders = monthFolders(source.scenario);
    return mapScenarioPaths(source.scenario, (path) => this.add(source, path, folders.get(path)));
  }

  add({ files, identify }: Source, path: string, folder = ''): string {
    const identity = folder + (identify?.(path) ?? path);
    let alias = this.byIdentity.get(identity);
    if (alias) return alias;
    const name = folder + ownName(path);
    alias = `files/${name}`;
    for (let copy = 1; this.originals.has(alias); copy++) alias = `files/set-${letters(copy)}/${name}`;
    if (!this.unpacking.has(files)) this.unpacking.set(files, withArchives(files));
    this.originals.set(alias, { files: this.unpacking.get(files) as FileStore, path });
    this.byIdentity.set(identity, alias);
    return alias;
  }

  originalOf(alias: string): Original | undefined {
    return this.originals.get(alias);
  }

  /** Names what was found in the folder or archive that has this alias. The file itself keeps the alias. */
  members(alias: string, paths: readonly string[]): string[] {
    const { files, path: parent } = this.originals.get(alias) as Original;
    const stem = (isUrl(parent) ? parent.replace(/[?#].*$/, '') : parent).replace(/[\\/]+$/, '');
    return paths.map((path) => {
      if (path === parent) return alias;
      const below = path.startsWith(stem) ? path.slice(stem.length + 1) : baseName(path);
      const member = `${alias}/${below.replaceAll('\\', '/')}`;
      this.originals.set(member, { files, path });
      return member;
    });
  }
}
