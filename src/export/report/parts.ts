import { strFromU8 } from 'fflate';
import { type Content, type Markup, markup } from './markup.js';

/** How many columns of service levels fit across a page. */
export const LEVELS_ACROSS = 4;

/** The places of the least and the greatest of some figures; one place if there is only one figure. */
export function extremesOf(figures: readonly number[]): number[] {
  const ranked = [...figures.keys()].sort((a, b) => figures[a] - figures[b]);
  return [...new Set([ranked[0], ranked[ranked.length - 1]])];
}

export function section(title: string, ...content: Content[]): Markup {
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}

export function note(text: string | false): Markup {
  return text === false ? markup`` : markup`<p class="note">${text}</p>\n`;
}

export function list(items: readonly string[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`;
}

export function figure(content: Markup, caption: string): Markup {
  return markup`<figure>${content}<figcaption>${caption}</figcaption></figure>\n`;
}

export function pngFigure(png: Uint8Array, caption: string): Markup {
  return figure(markup`<img alt="${caption}" src="data:image/png;base64,${btoa(strFromU8(png, true))}">`, caption);
}

/** @param wordColumns How many columns, from the left, hold words and not figures. */
export function table([headings, ...rows]: readonly (readonly string[])[], wordColumns = 1): Markup {
  const kind = (column: number): string => (column < wordColumns ? 'words' : 'figures');
  const head = headings.map((heading, column) => markup`<th scope="col" class="${kind(column)}">${heading}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, column) => markup`<td class="${kind(column)}">${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="table${rows.length < 16 && ' short'}"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>\n`;
}

/** A table too wide for a page, as several: each has the first `repeated` columns and up to `across` of the others. */
export function wideTable(
  rows: readonly (readonly string[])[],
  repeated: number,
  across: number,
  wordColumns = 1,
): Markup[] {
  return Array.from({ length: Math.ceil((rows[0].length - repeated) / across) }, (_, part) => {
    const from = repeated + part * across;
    return table(
      rows.map((row) => [...row.slice(0, repeated), ...row.slice(from, from + across)]),
      wordColumns,
    );
  });
}

/** Names with their values; those with no value are left out. */
export function facts(pairs: readonly (readonly [name: string, value: string | false | undefined])[]): Markup {
  return markup`<dl>${pairs.map(([name, value]) => value && markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>\n`;
}
