const SVG = 'http://www.w3.org/2000/svg';

/** Strokes on a 24-unit square. */
const PATHS = {
  add: 'M12 5v14M5 12h14',
  alert: 'M12 4 2.8 19.5h18.4zM12 10v4.5M12 17v.01',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  chevron: 'm6.5 9.5 5.5 5.5 5.5-5.5',
  close: 'M6 6l12 12M18 6 6 18',
  download: 'M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14',
  file: 'M6.5 3.5h7l4.5 4.5v12.5H6.5zM13.5 3.5V8H18',
  fit: 'M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5',
  help: 'M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17M9.6 9.8a2.4 2.4 0 1 1 3.6 2.1c-.8.4-1.2.9-1.2 1.6M12 16.5v.01',
  info: 'M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17M12 11v5.5M12 8v.01',
  link: 'M10 14a4 4 0 0 0 5.7 0l3-3A4 4 0 0 0 13 5.3l-1 1M14 10a4 4 0 0 0-5.7 0l-3 3A4 4 0 0 0 11 18.7l1-1',
  mast: 'M12 11v10M12 8a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3M8.3 13a5 5 0 0 1 0-7M15.7 6a5 5 0 0 1 0 7M5.4 15.7a9 9 0 0 1 0-12.4M18.6 3.3a9 9 0 0 1 0 12.4',
  minus: 'M5 12h14',
  open: 'M3.5 18.5v-13h6l2 2.5h9v10.5z',
  pause: 'M8 5.5h2v13H8zM14 5.5h2v13h-2z',
  pin: 'M9 4h6l-.8 6 3.3 4h-11l3.3-4zM12 14v6.5',
  play: 'M8.5 5.5v13l10-6.5z',
  redo: 'm15 5 4.5 4.5L15 14M19.5 9.5H9.5a4.75 4.75 0 0 0 0 9.5H13',
  settings: 'M4 7h9m4 0h3M4 17h3m4 0h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  undo: 'M9 5 4.5 9.5 9 14M4.5 9.5h10a4.75 4.75 0 0 1 0 9.5H11',
  upload: 'M12 15.5v-11M7.5 9 12 4.5 16.5 9M5 19.5h14',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('class', `icon icon-${name}`);
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', PATHS[name]);
  return svg;
}
