// Renders README.md and docs/ as the pages that the application links to. They need no network and no script.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import MarkdownIt from 'markdown-it';

/** The manual has a few subscripts and superscripts in HTML. */
const markdown = new MarkdownIt({ html: true });

/** By the path of each source, its page. */
const PAGES = new Map([
  ['README.md', 'index.html'],
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => /** @type {const} */ ([`docs/${name}`, name.replace(/\.md$/, '.html')])),
]);

/** @param {string} heading As GitHub makes it, so that one link serves both. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

/**
 * @param {string} target A link as the source has it.
 * @param {string} source
 * @returns {string | undefined} Undefined for a file that the site does not have.
 */
function addressOf(target, source) {
  if (/^(https?:|#)/.test(target)) return target;
  const [file, anchor] = target.split('#');
  const path = posix.join(posix.dirname(source), file);
  if (PAGES.has(path)) return PAGES.get(path) + (anchor ? `#${anchor}` : '');
  if (path.startsWith('docs/')) return path.slice('docs/'.length);
  return /^(layers|sample-data)\//.test(path) ? `../${path}` : undefined;
}

/** @param {string} source */
function render(source) {
  const tokens = markdown.parse(readFileSync(source, 'utf8'), {});
  for (const [i, token] of tokens.entries()) {
    if (token.type === 'heading_open') token.attrSet('id', anchorOf(tokens[i + 1].content));
    // What may scroll sideways must be within the keyboard's reach.
    if (token.type === 'table_open' || token.type === 'fence') token.attrSet('tabindex', '0');
    for (const child of token.children ?? []) {
      const name = { link_open: 'href', image: 'src' }[child.type];
      if (!name) continue;
      const address = addressOf(String(child.attrGet(name)), source);
      if (address) child.attrSet(name, address);
      else child.attrs = [];
    }
  }
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.utils.escapeHtml(tokens[1].content)} – Forestwave manual</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="index.html">Forestwave manual</a> <a href="application.html">The application</a> <a href="glossary.html">Glossary</a></nav>
<main>
${markdown.renderer.render(tokens, markdown.options, {})}</main>
</html>
`;
}

/** @param {string} folder */
export function writeManual(folder) {
  mkdirSync(folder, { recursive: true });
  cpSync('docs', folder, { recursive: true, filter: (path) => !path.endsWith('.md') });
  cpSync('src/web/icon.svg', join(folder, 'icon.svg'));
  const styles = ['theme', 'manual'].map((name) => readFileSync(`src/web/styles/${name}.css`, 'utf8'));
  writeFileSync(join(folder, 'manual.css'), styles.join('\n'));
  for (const [source, page] of PAGES) writeFileSync(join(folder, page), render(source));
}
