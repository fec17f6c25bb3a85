export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A title or sentence, to go inside another. `ITU` and `GeoTIFF` keep their capitals. */
export function uncapitalised(text: string): string {
  return text.replace(/^[A-Z](?![a-z]*[A-Z])/, (first) => first.toLowerCase());
}

/** `medium-dry` as `Medium dry`. */
export function spoken(name: string): string {
  return capitalised(name).replace(/(?<=\p{L})-/gu, ' ');
}
