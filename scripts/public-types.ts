// The library's types, from their declarations and comments.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'vite';

interface Member {
  name: string;
  type: string;
  about: string;
}

/** An interface, with the members that it inherits. */
interface Described {
  name: string;
  about: string;
  members: Member[];
}

/** Where a name is declared. */
interface Place {
  path: string;
  name: string;
}

/** docs/library.md describes its methods. */
const DESCRIBED_ELSEWHERE = ['Session'];

function parse(path: string): { source: string } & ReturnType<typeof parseSync> {
  const source = readFileSync(path, 'utf8');
  const { program, comments, module, errors } = parseSync(path, source);
  return { source, program, comments, module, errors } as ReturnType<typeof parse>;
}

/** Follows imports and re-exports to the file that declares a name. */
function declared({ path, name }: Place): Place {
  for (const node of parse(path).program.body) {
    if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') continue;
    if (!node.source?.value.startsWith('.')) continue;
    for (const each of node.specifiers) {
      if (each.type !== 'ImportSpecifier' && each.type !== 'ExportSpecifier') continue;
      const [here, there] = each.type === 'ImportSpecifier' ? [each.local, each.imported] : [each.exported, each.local];
      if (!('name' in here && 'name' in there) || here.name !== name) continue;
      return declared({ path: join(dirname(path), node.source.value.replace(/\.js$/, '.ts')), name: there.name });
    }
  }
  return { path, name };
}

/** Undefined where the name is no interface. The names that its members use are added to `used`. */
function describe({ path, name }: Place, used: Place[]): Described | undefined {
  const { source, program, comments } = parse(path);
  const text = ({ start, end }: { start: number; end: number }): string =>
    source.slice(start, end).replace(/\s+/g, ' ');
  const commentBefore = ({ start }: { start: number }): string => {
    const comment = comments.find(({ end }) => end <= start && !source.slice(end, start).trim());
    return (
      comment?.value
        .replace(/(^|\n)\s*\*/g, ' ')
        .replace(/\s+/g, ' ')
        .trim() ?? ''
    );
  };
  for (const statement of program.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'TSInterfaceDeclaration' || node.id.name !== name) continue;
    const inherited = node.extends.flatMap(
      (base) => describe(declared({ path, name: text(base) }), used)?.members ?? [],
    );
    const own = node.body.body.map((member): Member => {
      const [, key, type] = /^(?:readonly )?('[^']+'\??|\w+\??):? ?(.*?);?$/.exec(text(member)) ?? [];
      used.push(...(type.match(/\b[A-Z]\w+/g) ?? []).map((word) => ({ path, name: word })));
      return { name: key, type, about: commentBefore(member) };
    });
    const members = new Map([...inherited, ...own].map((member) => [member.name, member]));
    return { name, about: commentBefore(statement), members: [...members.values()] };
  }
  return undefined;
}

/** Every interface that the package exports, and every one that those use. */
export function publicTypes(root: string): Described[] {
  const index = join(root, 'src/index.ts');
  const exported = parse(index).module.staticExports.flatMap(({ entries }) =>
    entries.map((entry) => entry.exportName.name),
  );
  const queue = ['Result', ...exported].map((name): Place => ({ path: index, name: name ?? '' }));
  const found = new Map<string, Described | undefined>();
  for (const place of queue) {
    const home = declared(place);
    const id = `${home.path} ${home.name}`;
    if (found.has(id) || DESCRIBED_ELSEWHERE.includes(place.name)) continue;
    const described = describe(home, queue);
    found.set(id, described && { ...described, name: place.name });
  }
  return [...found.values()].filter((described) => described !== undefined);
}
