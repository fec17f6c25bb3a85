import type { ByteSource } from '../../../base/files.js';
import { cursorOver } from '../cursor.js';
import { truncated, unsupported } from '../faults.js';
import {
  type Attributes,
  type Dataset,
  product,
  type Storage,
  textOf,
  toSamples,
  type Variable,
} from '../netcdf/dataset.js';
import { paged } from '../ranges.js';
import {
  MESSAGE,
  type Messages,
  parseDatatype,
  parseShape,
  readAttributes,
  readLinks,
  readMessages,
} from './objects.js';
import { storageOf } from './storage.js';
import { boundedFetch, decodeText, type Fetch, globalHeaps } from './structures.js';

interface HdfObject {
  path: string;
  messages: Messages;
  attributes: Attributes;
  /** The address of the dimension scale along each axis. */
  scales: (number | undefined)[];
}

/** The bookkeeping by which NetCDF maps itself onto HDF5. */
const INTERNAL = /^(_Netcdf4|_NCProperties$|_nc3_strict$|CLASS$|NAME$)/;

async function rootAddress(source: ByteSource, fetch: Fetch): Promise<number> {
  const superblock = (await fetch(0, 96)).skip(8);
  const version = superblock.uint(1);
  const [addressBytes, lengthBytes] = superblock.skip(version < 2 ? 4 : 0).bytes(2);
  if (addressBytes !== 8 || lengthBytes !== 8) throw unsupported(source.name, 'is an HDF5 file with short addresses');
  const end = superblock
    .skip([9, 13][version] ?? 1)
    .skip(16)
    .uint(8);
  if (end > source.sizeBytes) throw truncated(source.name, end, source.sizeBytes);
  return superblock.skip(version < 2 ? 16 : 0).uint(8);
}

async function readObject(
  fetch: Fetch,
  heaps: ReturnType<typeof globalHeaps>,
  path: string,
  address: number,
): Promise<HdfObject> {
  const messages = await readMessages(fetch, address);
  const object: HdfObject = { path, messages, attributes: new Map(), scales: [] };
  for (const { name, datatype, shape, data } of await readAttributes(fetch, messages)) {
    const count = product(shape);
    if (datatype.is === 'number') {
      object.attributes.set(
        name,
        toSamples(data.bytes(count * datatype.type.bytes), datatype.type, datatype.bigEndian),
      );
    } else if (datatype.is === 'text') {
      object.attributes.set(name, decodeText(data.bytes(count * datatype.bytes)));
    } else if (datatype.is === 'heapText' && count) {
      object.attributes.set(name, decodeText(await heaps(data)));
    } else if (datatype.is === 'heapList' && name === 'DIMENSION_LIST') {
      for (let axis = 0; axis < count; axis++) {
        const references = await heaps(data);
        object.scales.push(references.length ? cursorOver(references, 0).uint(8) : undefined);
      }
    }
  }
  return object;
}

/** Every group and dataset by address, the root first. Members of inner groups are named `group/member`. */
async function readObjects(source: ByteSource): Promise<Map<number, HdfObject>> {
  const fetch = boundedFetch(source);
  const heaps = globalHeaps(fetch);
  const root = await rootAddress(source, fetch);
  const objects = new Map([[root, await readObject(fetch, heaps, '', root)]]);
  for (const { path, messages } of objects.values()) {
    const links = (await readLinks(fetch, messages)).sort((a, b) => a[1] - b[1]);
    for (const [name, address] of links) {
      if (objects.has(address)) continue;
      const own = name.replace(/^_nc4_non_coord_/, '');
      objects.set(address, await readObject(fetch, heaps, path ? `${path}/${own}` : own, address));
    }
  }
  return objects;
}

const visible = (attributes: Attributes): Attributes =>
  new Map([...attributes].filter(([name]) => !INTERNAL.test(name)));

function variableOf(source: ByteSource, object: HdfObject, objects: Map<number, HdfObject>): Variable | undefined {
  const { path, messages, scales } = object;
  const [[space] = [], [type] = []] = [messages.get(MESSAGE.dataspace), messages.get(MESSAGE.datatype)];
  if (!space || !type || textOf(object, 'NAME')?.startsWith('This is a netCDF dimension but not')) return undefined;
  const shape = parseShape(space);
  const datatype = parseDatatype(type);
  if (datatype.is !== 'number' && shape.length) return undefined;
  const numbers = datatype.is === 'number' ? datatype : { type: { kind: 'uint', bytes: 1 } as const, bigEndian: false };
  let storage: Storage | undefined;
  return {
    name: path,
    // A coordinate variable is its own scale.
    dimensions: shape.map((_, axis) => objects.get(scales[axis] ?? -1)?.path ?? (axis ? `${path}_${axis}` : path)),
    shape,
    type: numbers.type,
    bigEndian: numbers.bigEndian,
    attributes: visible(object.attributes),
    storage() {
      storage ??= storageOf(source, messages, shape, numbers.type);
      return storage;
    },
  };
}

/** The part of HDF5 that NetCDF 4 uses. The HDF5 library's WebAssembly build would need the whole file in memory. */
export async function openNetCdf4(file: ByteSource): Promise<Dataset> {
  const source = paged(file);
  const objects = await readObjects(source);
  const [root] = objects.values();
  const variables = [...objects.values()].flatMap((object) => variableOf(source, object, objects) ?? []);
  return {
    format: 'NetCDF 4',
    attributes: visible(root.attributes),
    variables: new Map(variables.map((variable) => [variable.name, variable])),
  };
}
