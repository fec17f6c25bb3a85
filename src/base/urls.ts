/** A URL without its user name, password, query and fragment, any of which may be a secret. */
export function shownUrl(url: string): string {
  return url.replace(/^([a-z]+:\/\/)[^/?#]*@/i, '$1').replace(/[?#].*$/s, '');
}

/** Parameters that only choose a file or its form: those of sharing sites, and of the OGC's coverage service. */
const HARMLESS_PARAMETERS = new Set(
  'dl raw download ref v f format service request version coverage coverageid subset bbox crs width height'.split(' '),
);

/** A URL fit to pass on. A secret may have any name, so a query is kept only where all of it is known to be harmless. */
export function shareableUrl(url: string): string {
  const query = /^[^?#]*(\?[^#]*)/.exec(url)?.[1] ?? '';
  const names = [...new URLSearchParams(query).keys()];
  const harmless = names.every((name) => HARMLESS_PARAMETERS.has(name.toLowerCase()));
  return shownUrl(url) + (harmless ? query : '');
}

/** Up to a space or a quotation mark, less the punctuation of the sentence. */
const URL_IN_TEXT = /https?:\/\/[^\s"]*[^\s"'.,:;)]/gi;
/** A path may have spaces, which only a value that is all one URL can show. */
const URL_WITH_QUERY = /^https?:\/\/[^?\n]*\?\S*[^\s.]$/i;

/** A message, or one value, with every URL in it made fit to pass on. */
export function withoutSecrets(text: string): string {
  return URL_WITH_QUERY.test(text) ? shareableUrl(text) : text.replace(URL_IN_TEXT, shareableUrl);
}
