/** A unit that a heading may state. */
export interface Unit {
  /** As `headingKey` spells them. */
  keys: readonly string[];
  /** A value times `scale`, plus `offset`, is in the first unit of the family. */
  scale: number;
  offset: number;
}

const unit = (keys: string, scale = 1, offset = 0): Unit => ({ keys: keys.split(' '), scale, offset });

/** Spelt as in mS/m, mS_m and mS m⁻¹. */
function per(above: string, below: string, scale = 1, offset = 0): Unit {
  const spellings = above.split(' ').flatMap((top) => [`${top}per${below}`, top + below, `${top}${below}1`]);
  return { keys: spellings, scale, offset };
}

/** 20 log₁₀ of the impedance of free space. Loop antennas are often calibrated in dBµA/m. */
const FREE_SPACE_DB_OHM = 51.52;

const FAMILIES: readonly (readonly Unit[])[] = [
  [
    unit('m metre metres meter meters'),
    unit('km kilometre kilometres kilometer kilometers', 1000),
    unit('cm', 0.01),
    unit('mm', 0.001),
    unit('ft foot feet', 0.3048),
    unit('in inch inches', 0.0254),
    unit('yd yards', 0.9144),
    unit('mi mile miles statutemiles', 1609.344),
    unit('nmi nm nauticalmiles', 1852),
  ],
  [
    per('s mho mhos siemens', 'm'),
    per('ms mmho mmhos millimho millimhos millisiemens', 'm', 1e-3),
    per('us umho umhos microsiemens', 'm', 1e-6),
    per('ds', 'm', 0.1),
    per('ms mmho mmhos', 'cm', 0.1),
    per('us umho umhos', 'cm', 1e-4),
  ],
  [unit('c'), unit('f fahrenheit degfahrenheit', 5 / 9, -160 / 9), unit('k degk kelvin', 1, -273.15)],
  [unit('deg degt degtrue'), unit('rad radians', 180 / Math.PI), unit('λ lambda wavelength wavelengths', 360)],
  [unit('percent'), unit('fraction', 100)],
  [per('mv', 'm'), per('uv', 'm', 1e-3), per('v', 'm', 1000)],
  [per('dbuv', 'm'), per('dbmv', 'm', 1, 60), per('dbv', 'm', 1, 120), per('dbua', 'm', 1, FREE_SPACE_DB_OHM)],
  [unit('hz'), unit('khz', 1e3), unit('mhz', 1e6)],
  [unit('w watts'), unit('kw kilowatts', 1e3)],
  [unit('s siemens'), unit('ms', 1e-3), unit('us', 1e-6), unit('ns', 1e-9)],
  [unit('pf'), unit('nf', 1e3)],
];

/** The unit that a key spells, and all the units of the same quantity. */
export function unitFamily(key: string): { own: Unit; all: readonly Unit[] } | undefined {
  for (const all of FAMILIES) {
    const own = all.find(({ keys }) => keys.includes(key));
    if (own) return { own, all };
  }
  return undefined;
}

export function converted(value: number, from: Unit, to: Unit): number {
  // Rounded, so that 2 mS/m is the very number that 0.002 S/m is.
  return Number((Number((value * from.scale + from.offset - to.offset).toPrecision(13)) / to.scale).toPrecision(12));
}
