interface XmlElement {
  attributes: Record<string, string>;
  /** Everything between the tags, still escaped. */
  inner: string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#\d{1,5}|#x[\da-fA-F]{1,4});/g, (_, name: string) =>
    name[0] === '#' ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : ENTITIES[name],
  );
}

/** The elements of one name, in the plain XML that GDAL writes. Workers have no DOMParser. */
export function xmlElements(xml: string, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const opening = new RegExp(`<${name}(\\s[^<>]{0,1000})?>`, 'g');
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const end = match[0].endsWith('/>') ? opening.lastIndex : xml.indexOf(`</${name}>`, opening.lastIndex);
    if (end < 0) break;
    const attributes: Record<string, string> = {};
    for (const [, key, value] of match[0].matchAll(/\b(\w+)="([^"]*)"/g)) attributes[key] = unescapeXml(value);
    found.push({ attributes, inner: xml.slice(opening.lastIndex, end) });
    opening.lastIndex = end;
  }
  return found;
}

export function xmlText(xml: string, name: string): string | undefined {
  const [element] = xmlElements(xml, name);
  return (element && unescapeXml(element.inner).trim()) || undefined;
}
