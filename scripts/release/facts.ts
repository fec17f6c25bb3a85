// What a build offers, as lists of short sentences. A later release must still have every one.

const sortedSet = (facts: string[]): string[] => [...new Set(facts)].sort();

/** Every key of a JSON value by its path, with the type of what it holds. */
export function jsonFacts(value: unknown, path = ''): string[] {
  if (value === null) return [];
  if (Array.isArray(value)) return sortedSet(value.flatMap((item) => jsonFacts(item, `${path}[]`)));
  if (typeof value !== 'object') return [`${path} is a ${typeof value}`];
  return sortedSet(
    Object.entries(value).flatMap(([key, inner]) => {
      const innerPath = path ? `${path}.${key}` : key;
      return [innerPath, ...jsonFacts(inner, innerPath)];
    }),
  );
}

export interface JsonSchema {
  $ref?: string;
  definitions?: Record<string, JsonSchema>;
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
}

/** Every key of a JSON Schema, with its types, named values and default. */
export function schemaFacts(root: JsonSchema): string[] {
  function walk(node: JsonSchema, path: string): string[] {
    const target = node.$ref && root.definitions?.[node.$ref.replace('#/definitions/', '')];
    const forms = [target || [], node.anyOf ?? [], node.oneOf ?? [], node.allOf ?? []].flat();
    const values = node.enum ?? ('const' in node ? [node.const] : []);
    return [
      ...[node.type ?? []].flat().map((type) => `${path} takes ${type}`),
      ...values.map((value) => `${path} takes ${JSON.stringify(value)}`),
      ...('default' in node ? [`${path} defaults to ${JSON.stringify(node.default)}`] : []),
      ...forms.flatMap((form) => walk(form, path)),
      ...(node.items ? walk(node.items, `${path}[]`) : []),
      ...Object.entries(node.properties ?? {}).flatMap(([key, inner]) => walk(inner, `${path}.${key}`)),
    ];
  }
  return sortedSet(walk(root, 'scenario'));
}

/** A written file's name, and its keys or columns where it has some. */
export function fileFacts(name: string, text: string): string[] {
  if (/\.(geo)?json$/.test(name)) return [name, ...jsonFacts(JSON.parse(text)).map((fact) => `${name}: ${fact}`)];
  if (!name.endsWith('.csv')) return [name];
  const header = text.split(/\r?\n/).find((line) => !line.startsWith('#')) ?? '';
  const columns = header.trim().split(',');
  return [name, ...columns.map((column) => `${name}: ${column}`)];
}
