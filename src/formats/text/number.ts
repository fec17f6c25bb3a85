export type DecimalMark = '.' | ',';

/** What a number is worth under each decimal mark; undefined where that mark cannot explain it. */
export type NumberReadings = Record<DecimalMark, number | undefined>;

const MAX_NUMBER_LENGTH = 400;

function pattern(decimal: string, group: string): RegExp {
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${group} ']\d{3})+`;
  return new RegExp(String.raw`^[-+]?(?:(?:${whole})(?:[${decimal}]\d*)?|[${decimal}]\d+)(?:e[-+]?\d+)?$`, 'i');
}

const PATTERNS: Record<DecimalMark, RegExp> = { '.': pattern('.', ','), ',': pattern(',', '.') };

/** Plain signs, spaces and digits in place of the typographer's. */
export function plainSigns(text: string): string {
  return text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/[\u200b\u200e\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .trim();
}

export function numberReadings(text: string): NumberReadings {
  const plain = text.length > MAX_NUMBER_LENGTH ? '' : plainSigns(text).replace(/^([-+]) /, '$1');
  const under = (mark: DecimalMark): number | undefined => {
    if (!PATTERNS[mark].test(plain)) return undefined;
    const value = Number(mark === '.' ? plain.replace(/[, ']/g, '') : plain.replace(/[. ']/g, '').replace(',', '.'));
    return Number.isFinite(value) ? value : undefined;
  };
  return { '.': under('.'), ',': under(',') };
}

/**
 * A number as people type it: with a decimal point or comma, grouped thousands or a Unicode minus. Undefined for
 * anything else, and for the likes of `1,234`, which may be either.
 */
export function parseNumber(text: string): number | undefined {
  const { '.': point, ',': comma } = numberReadings(text);
  if (point === undefined) return comma;
  return comma !== undefined && text.includes(',') ? undefined : point;
}

/** A number and whatever follows it, as in `8 mS/m`. */
export function parseQuantity(text: string): { value: number; unit: string } | undefined {
  const [, digits = '', unit = ''] = /^([-+]?[\d.,' ]+(?:e[-+]?\d+)?)(.*)$/i.exec(plainSigns(text)) ?? [];
  const value = parseNumber(digits);
  return value === undefined ? undefined : { value, unit: unit.trim() };
}

/** A value for a message: short, and free of single-precision noise. */
export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** A user's text for a message: quoted, on one line and not too long. */
export function quoted(text: string): string {
  return `"${text.slice(0, 60).replace(/\p{Cc}+/gu, ' ')}${text.length > 60 ? '…' : ''}"`;
}
