/** A word or symbol of the page, in a sentence. scripts/reference.ts makes the glossary from these. */
export interface Term {
  name: string;
  /** Finds it in the page's text. */
  pattern: RegExp;
  meaning: string;
  /** Where the manual says more: a file of docs/, less its extension. */
  page: string;
}

const term = (name: string, pattern: RegExp, page: string, meaning: string): Term => ({ name, pattern, page, meaning });

export const TERMS: readonly Term[] = [
  term('Adjacent channel', /\badjacent\b/i, 'planning', 'The next channel up or down, 9 or 10 kHz away.'),
  term(
    'All year',
    /\ball[- ]year|every period/i,
    'planning',
    'The field reaches the level in every period, even the worst.',
  ),
  term(
    'Attenuation W',
    /\|W\||\battenuation\b/i,
    'model',
    'The field as a share of what it would be over a flat, perfect conductor. Cold forest can lift it above 1.',
  ),
  term(
    'Audience',
    /\baudience|townspeople/i,
    'planning',
    'The people who live where the level is met. With no population layer, only the inhabitants of towns are counted.',
  ),
  term('Basal area', /basal area/i, 'forest', 'The cross-section of all the trunks on a hectare, at breast height.'),
  term(
    'Best server',
    /best server/i,
    'planning',
    'The station of your network whose field is the strongest at a place.',
  ),
  term('Canopy curve', /canopy curve/i, 'forest', 'How the conductivity of the trees changes with temperature.'),
  term(
    'CMF',
    /\bCMF\b|cymomotive/i,
    'model',
    'Cymomotive force: the unattenuated field times the distance, in volts. 1 kW EMRP is 300 V.',
  ),
  term('Co-channel', /co-channel/i, 'planning', 'On the same frequency.'),
  term(
    'Conductivity',
    /\bconductivity|\bm?S\/m/i,
    'ground',
    'How well the ground carries current, in mS/m. Land has from under 1 to 30, and the more it has, the further the wave goes.',
  ),
  term('Contour', /\bcontours?\b/i, 'planning', 'The line along which the field equals a service level.'),
  term('dB', /\bdB(?!µ)/, 'model', 'A ratio of two fields. 6 dB is twice the field, which takes four times the power.'),
  term('dBµV/m', /dBµV\/m/, 'model', 'Field strength in decibels above 1 microvolt a metre. 60 dBµV/m is 1 mV/m.'),
  term(
    'EMRP',
    /\bEMRP\b/,
    'model',
    'Effective monopole radiated power: what a short, lossless monopole would need to give the same field. 1 kW gives 300 mV/m at 1 km over perfect ground.',
  ),
  term(
    'Fading zone',
    /\bfading\b/i,
    'night',
    'Where the station’s own sky wave is strong enough by night to beat with its ground wave.',
  ),
  term(
    'FCC',
    /\bFCC\b/,
    'planning',
    'The levels of the United States’ Federal Communications Commission: 2, 0.5 and 0.1 mV/m.',
  ),
  term(
    'First look',
    /first look/i,
    'first-look',
    'A result from the coarse built-in world data. Load finer layers before you rely on it.',
  ),
  term(
    'Forest loss',
    /forest loss/i,
    'model',
    'The field over the same ground bare, less the field with forest. Below zero, the forest helps.',
  ),
  term(
    'Frost depth',
    /frost depth/i,
    'frost',
    'The thickness of frozen soil, or of ice on water. Frozen ground conducts less.',
  ),
  term(
    'Gained and lost',
    /\bgained\b|\blost\b/i,
    'compare',
    'Gained is served by the current plan and not by the pinned option, and lost is the reverse. A move can do both.',
  ),
  term('Ground wave', /ground[- ]wave/i, 'model', 'The wave that follows the earth’s surface, by day and by night.'),
  term(
    'Impedance δ',
    /δ|\bimpedance\b/i,
    'model',
    'The surface’s impedance over that of free space. The larger |δ| is, the more the surface acts on the wave. An arg δ near −90° carries it along, and one nearer 0° absorbs it.',
  ),
  term(
    'ITU',
    /\bITU\b/,
    'planning',
    'The level that the International Telecommunication Union’s reference receiver needs: 60 dBµV/m on medium wave (MF), and 66 on long wave (LF).',
  ),
  term(
    'Margin',
    /\bmargin\b/i,
    'planning',
    'How many decibels the field has to spare, over the level or over what interference demands. Below zero, it falls short.',
  ),
  term(
    'Millington’s method',
    /Millington/,
    'model',
    'The classic rule for a path over mixed ground, which averages two estimates, one from each end.',
  ),
  term('mV/m', /\bmV\/m/, 'model', 'Field strength in millivolts a metre. 1 mV/m is 60 dBµV/m, and 2 mV/m is 66.'),
  term(
    'Night limit',
    /night limit/i,
    'night',
    'The field that a station needs by night to stand above other stations’ sky waves.',
  ),
  term('Offset', /\boffset\b/i, 'application', 'Added to every temperature, to try a cold snap or a warm afternoon.'),
  term(
    'Part of the year',
    /part of the year|some periods|at times/i,
    'planning',
    'The field reaches the level in some periods, but not in all.',
  ),
  term('Period', /\bperiods?\b/i, 'layers', 'One set of temperatures, usually a month. Each has its own map.'),
  term(
    'Permittivity',
    /permittivity/i,
    'ground',
    'How much electric field a material stores, against a vacuum’s 1. Land has about 15, and water 80.',
  ),
  term(
    'Phase',
    /\bphase\b/i,
    'model',
    'On the map, the wave’s lag behind one in free space. In an array, the timing of a tower’s current.',
  ),
  term(
    'Protection ratio',
    /protection ratio/i,
    'planning',
    'How many decibels the wanted field must exceed an interferer’s by.',
  ),
  term(
    'Radial',
    /\bradials?\b/i,
    'model',
    'A line out from the mast. The field is solved along many, and the map is drawn between them.',
  ),
  term(
    'Served',
    /\bserved\b|service levels?/i,
    'planning',
    'A place is served where the predicted field reaches the chosen service level.',
  ),
  term(
    'Sky wave',
    /sky[- ]waves?/i,
    'night',
    'The wave that the ionosphere sends back by night, which reaches far and varies widely.',
  ),
  term('Terrain gain', /terrain gain/i, 'terrain', 'The field over the hills, less the field over a smooth earth.'),
  term(
    'Uncertainty',
    /\buncertainty\b/i,
    'forest',
    'The spread of the field between the plausible canopy curves and permittivities. It leaves out doubt about the ground.',
  ),
  term('Worst period', /\bworst\b/i, 'planning', 'The period in which the field at a place is the weakest.'),
];

export function termsIn(text: string): Term[] {
  return TERMS.filter(({ pattern }) => pattern.test(text));
}

/** The term that the letter at `offset` is part of. */
export function termAt(text: string, offset: number): Term | undefined {
  const holdsOffset = ({ index, 0: found }: RegExpExecArray): boolean =>
    index <= offset && offset <= index + found.length;
  return TERMS.find(({ pattern }) => [...text.matchAll(new RegExp(pattern, `${pattern.flags}g`))].some(holdsOffset));
}
