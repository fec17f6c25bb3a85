import { InputError, messageOf } from '../../base/errors.js';
import { parseUnfinishedScenario } from '../../scenario/parse.js';
import { originsToAllow } from '../files/catalogue.js';
import { scenarioAfresh } from '../files/open.js';
import { SERVED_SCENARIO_META, SERVED_SCENARIO_URL, type ServedScenario } from '../files/served.js';
import { toast } from '../ui/toast.js';
import { type Linked, linkFragment, readLinkFragment } from './link.js';
import { openedScenario } from './radius.js';
import { SAMPLE_PATHS, SAMPLE_SCENARIO } from './sample.js';
import type { App, State } from './state.js';
import { parseViewSettings } from './view-settings.js';

/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_DELAY_MS = 400;

const SAMPLE_FILES = new Map(SAMPLE_PATHS.map((name) => [name, new URL(`sample-data/${name}`, document.baseURI).href]));

async function servedState(): Promise<Partial<State>> {
  if (!document.querySelector(`meta[name="${SERVED_SCENARIO_META}"]`)) return {};
  try {
    const served: ServedScenario = await (await fetch(SERVED_SCENARIO_URL)).json();
    if ('error' in served) throw new InputError(served.error);
    const { scenario, wantsRadius, remarks } = await openedScenario(parseUnfinishedScenario(served.scenario));
    if (remarks.length) toast(remarks.join(' '));
    const files = served.files.map(([name, url]) => [name, new URL(url, document.baseURI).href] as const);
    // To serve a scenario is to agree to the hosts that it names.
    return {
      scenario,
      wantsRadius,
      files: new Map([...SAMPLE_FILES, ...files]),
      allowedOrigins: originsToAllow(scenario, []),
    };
  } catch (error) {
    toast(`${messageOf(error)} This is the sample instead.`, 'error');
    return {};
  }
}

function linkedSettings(fragment: string): Linked | undefined {
  try {
    return readLinkFragment(fragment);
  } catch (error) {
    toast(`The link did not open. ${messageOf(error)}`, 'error');
    return undefined;
  }
}

/** A link's settings, else the served scenario, else the sample. */
export async function firstState(): Promise<State> {
  const linked = linkedSettings(location.hash);
  return {
    scenario: SAMPLE_SCENARIO,
    files: SAMPLE_FILES,
    allowedOrigins: [],
    options: [],
    view: parseViewSettings({}),
    dragging: false,
    residuals: 'beforeDb',
    onlineBasemap: false,
    settingsOpen: false,
    ...(await servedState()),
    ...(linked && { ...linked, wantsRadius: false }),
  };
}

/** Once the scenario is changed the address follows it, so that a reload loses no setting. A pasted link opens. */
export function keepAddress({ store }: App): void {
  const first = store.get().scenario;
  let timer: ReturnType<typeof setTimeout> | undefined;
  store.watch(
    ({ scenario, view }) => [scenario, view],
    (scenario, view) => {
      clearTimeout(timer);
      if (scenario === first && !location.hash) return;
      timer = setTimeout(() => history.replaceState(null, '', linkFragment({ scenario, view })), ADDRESS_DELAY_MS);
    },
  );
  addEventListener('hashchange', ({ newURL }) => {
    // The timer above may have rewritten the address since.
    const linked = linkedSettings(new URL(newURL).hash);
    if (linked) store.set({ ...scenarioAfresh(linked.scenario), view: linked.view });
  });
}
