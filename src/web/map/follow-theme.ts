import type { Map as MapView } from 'maplibre-gl';
import { onThemeChange, themeColour } from '../ui/theme.js';
import { addSymbols } from './symbols.js';

/** The colours of styles/theme.css that layers are painted in. Within a theme, no two may be the same. */
const NAMES = ['ink', 'paper', 'caution', 'land', 'water', 'shore', 'frontier', 'state-line', 'river'];

/** As they stood when the style sheet read them. */
let colours = NAMES.map(themeColour);

function repaint(map: MapView): void {
  const before = colours;
  colours = NAMES.map(themeColour);
  for (const { id, paint = {} } of map.getStyle().layers) {
    for (const [property, value] of Object.entries(paint)) {
      const colour = colours[before.indexOf(value as string)];
      if (colour) map.setPaintProperty(id, property as 'line-color', colour);
    }
  }
  for (const image of map.listImages()) map.removeImage(image);
  addSymbols(map);
}

/** Repaints every layer, whoever added it, when the theme changes. */
export function followTheme(map: MapView): void {
  if (colours[0] !== themeColour(NAMES[0])) repaint(map);
  onThemeChange(() => repaint(map));
}
