/** Service levels as typed: "itu, 54; 0.5 mV/m" or "54 60". A comma after a lone zero is a decimal comma, as in "0,5 mV/m". */
export function typedLevels(text: string): (string | number)[] {
  const levels = text.replace(/(?<![\d.])0,(?=\d)/g, '0.').split(/\s*[,;]\s*|\s+(?![\s,;]|db|[muµμ]v)/i);
  return levels.filter(Boolean).map((level) => (Number.isNaN(Number(level)) ? level : Number(level)));
}
