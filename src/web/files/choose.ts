import { el } from '../ui/dom.js';

/** A file from the user, with its path inside whatever folder they dropped. */
export interface Chosen {
  path: string;
  file: Blob;
}

const isHidden = (path: string): boolean => /(^|\/)(\.|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/i.test(path);

/** Opens the browser's picker. Gives nothing if the user cancels. */
export function pickFiles({ multiple = true } = {}): Promise<Chosen[]> {
  return new Promise((resolve) => {
    const done = (): void => {
      resolve([...(input.files ?? [])].map((file) => ({ path: file.name, file })));
      input.remove();
    };
    const input = el('input', { type: 'file', hidden: true, multiple, onchange: done, oncancel: done });
    document.body.append(input);
    input.click();
  });
}

async function filesUnder(entry: FileSystemEntry): Promise<Chosen[]> {
  const path = entry.fullPath.slice(1);
  if (isHidden(path)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path, file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[] = [];
  // A folder is read in batches, and an empty batch ends it.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return found;
    for (const child of batch) found.push(...(await filesUnder(child)));
  }
}

/** Call this within the drop event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<Chosen[]> {
  const reads = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesUnder(entry);
    const file = item.getAsFile();
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(reads)).flat();
}
