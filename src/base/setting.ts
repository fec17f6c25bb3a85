import * as z from 'zod';

/** One key of a scenario. Its flag, control, messages, report row and line in the manual all follow from this. */
export interface Setting<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  title: string;
  /** A sentence for users. */
  about: string;
  unit?: string;
  /** What leaving it out means, where the schema has no default. */
  otherwise?: string;
  /** The names that it takes, each with its label. */
  choices?: Readonly<Record<string, string>>;
  /** Whether some text given for it names a file. */
  isFile?(text: string): boolean;
  /** The keys inside it, where it may be an object. */
  parts?: SettingGroup;
  /** In place of the flag that its key spells; false for none. */
  flag?: string | false;
  /** Keys that say the same thing another way, and are dropped when this one is set. */
  displaces?: readonly string[];
}

export type SettingGroup = Readonly<Record<string, Setting>>;

/** The headings of the help, the manual and the application's panel, in order. */
export const SECTIONS = [
  'Transmitter',
  'Forest',
  'Temperature',
  'Ground',
  'Model',
  'Planning',
  'Night',
  'Output',
] as const;
export type Section = (typeof SECTIONS)[number];

/** The stages of a run, in order. Each keeps its results until a setting of that stage or an earlier one changes. */
export type Stage = 'sampling' | 'solving' | 'counting';

/** A key at a scenario's top level. */
export interface TopSetting<Schema extends z.ZodType = z.ZodType> extends Setting<Schema> {
  section: Section;
  /** The heading under which the application folds it away. */
  fold?: string;
  /** The first stage that it bears on. */
  stage: Stage;
}

export type TopSettings = Readonly<Record<string, TopSetting>>;

export const textSchema = z.string().min(1);
export const always = (): boolean => true;

export function between(least: number, most: number): z.ZodNumber {
  return z.number().min(least).max(most);
}

export function oneOf<Name extends string>(choices: Record<Name, string>): z.ZodEnum<{ [Key in Name]: Key }> {
  return z.enum(Object.keys(choices) as Name[]);
}

/** An object of these keys and no others. */
export function objectOf<Group extends SettingGroup>(
  group: Group,
): z.ZodObject<{ -readonly [Key in keyof Group]: Group[Key]['schema'] }, z.core.$strict> {
  const shape = Object.entries(group).map(([key, { schema, about }]) => [key, schema.describe(about)]);
  return z.strictObject(Object.fromEntries(shape)) as never;
}

/** The kind of value that a setting takes, such as `number`, `boolean`, `enum`, `array` or `object`. */
export function kindOf({ schema }: Setting): string {
  return (schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema)._zod.def.type;
}

/** What a setting is when left out, as text; undefined where it is required, or simply off. */
export function defaultText({ schema, otherwise }: Setting): string | undefined {
  return otherwise ?? (schema instanceof z.ZodDefault ? String(schema.def.defaultValue) : undefined);
}

/** Every setting and every part of one, by its dotted key. A key comes before the keys inside it. */
export function flattened(group: SettingGroup, prefix = ''): [key: string, setting: Setting][] {
  return Object.entries(group).flatMap(([name, setting]): [string, Setting][] => [
    [prefix + name, setting],
    ...flattened(setting.parts ?? {}, `${prefix}${name}.`),
  ]);
}

/** The flag that a dotted key spells: `forest.legend` gives `--forest-legend`, and `transmitter.lat` gives `--lat`. */
export function flagSpelling(key: string): string {
  const words = key.replace(/^(transmitter|stand)\./, '').replace(/[A-Z]+/g, (capitals) => `-${capitals}`);
  return `--${words.replaceAll('.', '-').toLowerCase()}`;
}
