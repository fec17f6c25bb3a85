import { version } from '../../../package.json';
import { type Content, type Markup, markup, trusted } from './markup.js';
import { list } from './parts.js';
import { STYLE } from './style.js';

export function today(): string {
  return new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
}

/** A figure in large type, and what it is. */
export function card(value: string, caption: string): Markup {
  return markup`<p><b>${value}</b>${caption}</p>`;
}

export function warningsAside(warnings: readonly string[]): Markup | false {
  return warnings.length > 0 && markup`<aside><h3>Warnings</h3>${list(warnings)}</aside>\n`;
}

/** One page of HTML that needs no other file and runs no script. */
export function page(title: string, body: Content): string {
  return markup`<!doctype html>
<html lang="en-GB"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><link rel="icon" href="data:,"><style>${trusted(STYLE)}</style></head>
<body>${body}<footer>Predicted on ${today()} with Forestwave ${version}. These are calculations, not measurements.</footer></body></html>
`.source;
}
