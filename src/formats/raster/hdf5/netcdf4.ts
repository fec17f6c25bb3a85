// The part of HDF5 that NetCDF 4 uses. docs/rasters.md says why the HDF5 library is not used.
import type { ByteSource } from '../../../base/files.js';
import { cursorOver } from '../cursor.js';
import { truncated, unsupported } from '../faults.js';
import { type Attributes, type Dataset, product, type Storage, textOf, type Variable } from '../netcdf/dataset.js';
import { paged } from '../ranges.js';
import { copySamples } from '../samples.js';
import {
  MESSAGE,
  type Messages,
  messageOf,
  parseDatatype,
  parseShape,
  readAttributes,
  readLinks,
  readMessages,
} from './objects.js';
import { storageOf } from './storage.js';
import { boundedFetch, type Dereference, decodeText, type Fetch, globalHeaps } from './structures.js';

/** A group, a variable or a dimension. */
interface HdfObject {
  path: string;
  messages: Messages;
  attributes: Attributes;
  /** The address of the dimension along each axis. */
  scales: (number | undefined)[];
}

/** The bookkeeping by which NetCDF maps itself onto HDF5. */
const INTERNAL = /^(_Netcdf4|_NCProperties$|_nc3_strict$|CLASS$|NAME$)/;

/** Where the fields lie in each version of the superblock (II.A). Version 3 is laid out as 2. */
const SUPERBLOCKS = [
  { widths: 13, end: 40, root: 64 },
  { widths: 13, end: 44, root: 68 },
  { widths: 9, end: 28, root: 36 },
];

async function rootAddress(source: ByteSource, fetch: Fetch): Promise<number> {
  const superblock = await fetch(0, 96);
  const version = superblock.at(8).uint(1);
  const offsets = SUPERBLOCKS[Math.min(version, 2)];
  const addressBytes = superblock.at(offsets.widths).uint(1);
  const lengthBytes = superblock.uint(1);
  if (addressBytes !== 8 || lengthBytes !== 8) throw unsupported(source.name, 'is an HDF5 file with short addresses');
  const end = superblock.at(offsets.end).uint(8);
  if (end > source.sizeBytes) throw truncated(source.name, end, source.sizeBytes);
  return superblock.at(offsets.root).uint(8);
}

async function readObject(fetch: Fetch, dereference: Dereference, path: string, address: number): Promise<HdfObject> {
  const messages = await readMessages(fetch, address);
  const attributes: Attributes = new Map();
  const scales: HdfObject['scales'] = [];
  for (const { name, datatype, shape, data } of await readAttributes(fetch, messages)) {
    const count = product(shape);
    if (datatype.is === 'number') attributes.set(name, copySamples(data.bytes(count * datatype.type.bytes), datatype));
    if (datatype.is === 'text') attributes.set(name, decodeText(data.bytes(count * datatype.bytes)));
    if (datatype.is === 'heapText' && count) attributes.set(name, decodeText(await dereference(data)));
    if (datatype.is === 'heapList' && name === 'DIMENSION_LIST') {
      for (let axis = 0; axis < count; axis++) {
        const references = await dereference(data);
        scales.push(references.length ? cursorOver(references, 0).uint(8) : undefined);
      }
    }
  }
  return { path, messages, attributes, scales };
}

/** Every object by address, the root first. Members of inner groups are named `group/member`. */
async function readObjects(source: ByteSource): Promise<Map<number, HdfObject>> {
  const fetch = boundedFetch(source);
  const dereference = globalHeaps(fetch);
  const root = await rootAddress(source, fetch);
  const objects = new Map([[root, await readObject(fetch, dereference, '', root)]]);
  for (const { path, messages } of objects.values()) {
    const links = await readLinks(fetch, messages);
    for (const { name, address } of links.sort((a, b) => a.address - b.address)) {
      if (objects.has(address)) continue;
      const own = name.replace(/^_nc4_non_coord_/, '');
      objects.set(address, await readObject(fetch, dereference, path ? `${path}/${own}` : own, address));
    }
  }
  return objects;
}

const visible = (attributes: Attributes): Attributes =>
  new Map([...attributes].filter(([name]) => !INTERNAL.test(name)));

/** For a variable such as a grid mapping, which has only attributes to give. */
const NO_NUMBERS = { type: { kind: 'uint', bytes: 1 }, bigEndian: false } as const;

function variableOf(source: ByteSource, object: HdfObject, objects: Map<number, HdfObject>): Variable | undefined {
  const { path, messages, scales } = object;
  const shapeMessage = messageOf(messages, MESSAGE.dataspace);
  const typeMessage = messageOf(messages, MESSAGE.datatype);
  const isBareDimension = textOf(object, 'NAME')?.startsWith('This is a netCDF dimension but not');
  if (!shapeMessage || !typeMessage || isBareDimension) return undefined;
  const shape = parseShape(shapeMessage);
  const datatype = parseDatatype(typeMessage);
  if (datatype.is !== 'number' && shape.length) return undefined;
  const { type, bigEndian } = datatype.is === 'number' ? datatype : NO_NUMBERS;
  // A coordinate variable is its own dimension.
  const dimensions = shape.map((_, axis) => objects.get(scales[axis] ?? -1)?.path ?? (axis ? `${path}_${axis}` : path));
  let storage: Storage | undefined;
  const variable: Variable = {
    source,
    name: path,
    dimensions,
    shape,
    type,
    bigEndian,
    attributes: visible(object.attributes),
    storage() {
      storage ??= storageOf(variable, messages);
      return storage;
    },
  };
  return variable;
}

export async function openNetCdf4(file: ByteSource): Promise<Dataset> {
  const source = paged(file);
  const objects = await readObjects(source);
  const [root] = objects.values();
  const variables = [...objects.values()].flatMap((object) => variableOf(source, object, objects) ?? []);
  return {
    source: file,
    format: 'NetCDF 4',
    attributes: visible(root.attributes),
    variables: new Map(variables.map((variable) => [variable.name, variable])),
  };
}
