import { InvalidArgumentError } from 'commander';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The number that text spells with a decimal point, if it does. */
export function plainNumber(text: string): number | undefined {
  const ascii = text.trim().replaceAll('−', '-');
  return DECIMAL.test(ascii) && Number.isFinite(Number(ascii)) ? Number(ascii) : undefined;
}

export function numberArgument(text: string): number {
  const value = plainNumber(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError(`Give a plain number${text.includes(',') ? ', with a point for decimals' : ''}.`);
}

export function listArgument(text: string, earlier: (string | number)[] = []): (string | number)[] {
  return [...earlier, ...text.split(',').map((item) => plainNumber(item) ?? item.trim())];
}
