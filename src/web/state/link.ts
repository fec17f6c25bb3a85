import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../base/errors.js';
import { parseScenario } from '../../scenario/parse.js';
import type { Scenario } from '../../scenario/schema.js';
import { shareableScenario } from '../../scenario/shareable.js';
import { parseViewSettings, type ViewSettings } from './view-settings.js';

/** Version 1 is `#v1=` and the base64url of the raw deflate of `{ scenario, view }` as JSON. It must open for ever. */
const LINK = /^#v(\d+)=(.*)$/s;
const MAX_JSON_BYTES = 1e6;

export interface Linked {
  scenario: Scenario;
  view: ViewSettings;
}

const TAB_KEY = 'forestwave-whole-scenario';

/** A reload goes through the link, so the tab itself keeps what the link leaves out. */
function keepInTab(shared: Scenario, whole: Scenario): void {
  try {
    if (shared !== whole) sessionStorage.setItem(TAB_KEY, JSON.stringify({ shared, whole }));
  } catch {
    // Storage may be refused. The scenario's note then says what is missing.
  }
}

/** The scenario with its secrets, where it was this tab that took them out. */
function wholeOf(linked: unknown): unknown {
  try {
    const { shared, whole } = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? '{}');
    return JSON.stringify(shared) === JSON.stringify(linked) ? whole : linked;
  } catch {
    return linked;
  }
}

/** The fragment, which browsers send to no server. It holds no URL's password or signed query. */
export function linkFragment({ scenario, view }: Linked): string {
  const shared = shareableScenario(scenario);
  keepInTab(shared, scenario);
  const bytes = deflateSync(strToU8(JSON.stringify({ scenario: shared, view })), { level: 9 });
  return `#v1=${btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function unpack(text: string): { scenario: unknown; view: unknown } {
  try {
    const bytes = strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
    const { scenario, view } = JSON.parse(strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_JSON_BYTES) })));
    return { scenario, view };
  } catch {
    throw new InputError('The link is damaged or cut short. Ask for it again, or for its scenario file.');
  }
}

/** Undefined where the fragment is no link of ours. */
export function readLinkFragment(fragment: string): Linked | undefined {
  const [, version, text] = LINK.exec(fragment) ?? [];
  if (!version) return undefined;
  if (version !== '1') throw new InputError('The link is from a newer release of Forestwave. Update to open it.');
  const { scenario, view } = unpack(text);
  return { scenario: parseScenario(wholeOf(scenario)), view: parseViewSettings(view) };
}
