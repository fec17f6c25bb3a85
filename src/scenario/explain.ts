import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { flattened } from '../base/setting.js';
import { closest, suggestion, withAnd } from '../base/suggest.js';
import { withoutSecrets } from '../base/urls.js';
import { uncapitalised } from '../base/words.js';
import { SCENARIO_KEYS } from './schema.js';

type Issue = z.core.$ZodIssue;
type KeyPath = readonly PropertyKey[];

/** The part of a JSON Schema that messages draw on. */
interface JsonShape {
  properties?: Record<string, JsonShape>;
  items?: JsonShape;
  anyOf?: JsonShape[];
  minimum?: number;
  maximum?: number;
  description?: string;
}

/** Keys of `path` and `impedance` that hold what a scenario's layer does. */
const LAYER_OF_KEY: Record<string, string> = {
  temperatureC: 'temperature',
  canopyHeightM: 'canopyHeight',
  basalAreaM2PerHa: 'basalArea',
};

/** What a key is called in a message, and its unit. The place of an item in a list is left out. */
function quantityAt(path: KeyPath): { subject: string; unit: string } {
  const name = String(path.findLast((step) => typeof step === 'string'));
  const ending = `.${LAYER_OF_KEY[name] ?? name}`;
  const settings = flattened(SCENARIO_KEYS);
  const [, setting] =
    settings.find(([key]) => key === name) ?? settings.find(([key]) => `.${key}`.endsWith(ending)) ?? [];
  if (!setting) return { subject: `"${path.join('.')}"`, unit: '' };
  const { title, unit = '' } = setting;
  return { subject: `The ${uncapitalised(title)}`, unit: /^[°%]?$/.test(unit) ? unit : ` ${unit}` };
}

function shapeAt(root: JsonShape, path: KeyPath): JsonShape {
  let shape = root;
  for (const step of path) {
    const children = (shape.anyOf ?? [shape]).map((option) =>
      typeof step === 'number' ? option.items : option.properties?.[String(step)],
    );
    shape = children.find(Boolean) ?? {};
  }
  return shape;
}

const keysOf = (shape: JsonShape): string[] =>
  (shape.anyOf ?? [shape]).flatMap((option) => Object.keys(option.properties ?? {}));

function valueAt(root: unknown, path: KeyPath): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown> | undefined)?.[step], root);
}

/** Of a union's complaints, those of the form that the user evidently meant. */
function flatten(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const wrongForm = (inner: Issue): boolean => inner.code === 'invalid_type' && !inner.path.length;
  const fitting = issue.errors.filter((issues) => !issues.some(wrongForm));
  const meant = fitting.find((issues) => issues[0].code !== 'invalid_value') ?? fitting[0];
  return meant?.flatMap((inner) => flatten({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function unknownKey(root: JsonShape, key: string, path: KeyPath): string {
  const here = keysOf(shapeAt(root, path));
  const start = `"${[...path, key].join('.')}" is not a known key.`;
  const option = /^([a-zA-Z]+?)[-_]?(legend|band|variable|crs|unit)$/i.exec(key);
  if (option && here.includes(option[1])) {
    return `${start} Write "${option[1]}": { "files": […], "${option[2].toLowerCase()}": … }.`;
  }
  const misplaced = !closest(key, here) && closest(key, keysOf(shapeAt(root, path.length ? [] : ['transmitter'])));
  if (!misplaced) return `${start} ${suggestion(key, here)}`;
  return `${start} Did you mean "${misplaced}", ${path.length ? 'at the top level' : 'inside "transmitter"'}?`;
}

function explain(root: JsonShape, issue: Issue, value: unknown): string {
  if (issue.code === 'unrecognized_keys') return unknownKey(root, issue.keys[0], issue.path);
  const { minimum, maximum, description = '' } = shapeAt(root, issue.path);
  const { subject, unit } = quantityAt(issue.path);
  if (value === undefined) {
    const hint = uncapitalised(description).replace(/\.$/, '');
    return `${subject} is missing. Add it${hint && `: ${hint}`}`;
  }
  const shown = (typeof value === 'number' ? String(value) : withoutSecrets(JSON.stringify(value))).slice(0, 60);
  const takesNumber =
    issue.code === 'invalid_type'
      ? issue.expected === 'number'
      : issue.code === 'invalid_value' && issue.values.includes(Number(value));
  if (takesNumber && typeof value === 'string' && Number.isFinite(Number.parseFloat(value))) {
    return `${subject} cannot be ${shown}. It must be a number, with no quotes or unit.`;
  }
  if (issue.code === 'invalid_value') {
    return `${subject} cannot be ${shown}. ${suggestion(String(value), issue.values.map(String))}`;
  }
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    if (typeof value === 'number' && minimum !== undefined && maximum !== undefined) {
      return `${subject}, ${shown}${unit}, is out of range. Give a value from ${minimum} to ${maximum}${unit}.`;
    }
    const bound = issue.code === 'too_small' ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
    if (typeof value === 'number') return `${subject} is ${shown}. It must be ${bound}.`;
    return Array.isArray(value) ? `${subject} must list ${bound}.` : `${subject} is empty. Give it, or leave it out.`;
  }
  const expected = issue.code === 'invalid_type' ? issue.expected.replace('int', 'whole number') : undefined;
  const cure = expected ? `It must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}.` : description;
  return `${subject} cannot be ${shown}. ${cure}`;
}

/** Checks input against a schema, and throws the most useful of zod's complaints in a user's words. */
export function parseWith<T>(schema: z.ZodType<T>, input: unknown): T {
  // Compiling a checker would take longer than a few checks do.
  const result = schema.safeParse(input, { jitless: true });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap(flatten);
  // A misspelt key comes before the gap that it leaves.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const key = issue.code === 'unrecognized_keys' ? undefined : issue.path.join('.');
  const isMissing = ({ path }: Issue): boolean => valueAt(input, path) === undefined;
  const missing = [...new Set(issues.filter(isMissing).map(({ path }) => `"${path.join('.')}"`))];
  if (isMissing(issue) && missing.length > 1) {
    throw new InputError(`${withAnd(missing.slice(0, 12))} are missing. Add them.`, key);
  }
  const message = explain(z.toJSONSchema(schema, { io: 'input' }) as JsonShape, issue, valueAt(input, issue.path));
  throw new InputError(message.trim().replace(/(?<![.?])$/, '.'), key);
}
