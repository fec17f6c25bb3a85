const minus = (text: string): string => text.replace(/^-(?=.*[1-9])/, '−').replace(/^-/, '');

export function fixed(value: number, decimals: number): string {
  return minus(value.toFixed(decimals));
}

export function signed(value: number, decimals: number): string {
  const text = fixed(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** To a few significant digits, with thousands marked. */
export function rounded(value: number, digits = 3): string {
  return minus(value.toLocaleString('en-GB', { maximumSignificantDigits: digits }));
}

export function areaText(areaKm2: number): string {
  return `${rounded(areaKm2, 4)} km²`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}
