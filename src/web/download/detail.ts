import type { Scenario } from '../../scenario/schema.js';
import { missingPaths } from '../files/catalogue.js';
import { editScenario, setAt } from '../state/edit.js';
import { shedSample } from '../state/sample.js';
import type { App } from '../state/state.js';
import { toast } from '../ui/toast.js';
import { canDownload } from './client.js';
import { covers, outgrownLayers, roughLayers } from './layers.js';
import { type Area, areaOfName, type Downloaded } from './protocol.js';

const entryOf = (name: string): [string, string] => [name, new URL(name, document.baseURI).href];

/** Puts downloaded layers in place of the rough ones while they hold the circle, and the built-in ones when not. */
export class Detail {
  private readonly app: App;
  /** The last download, while the circle lies outside it. */
  private waiting?: { area: Area; layers: Downloaded['layers'] };
  private last?: Detail['waiting'];
  /** What stood for the terrain before it was downloaded. */
  private roughElevation?: Scenario['elevation'];

  constructor(app: App) {
    this.app = app;
    app.store.watch(
      ({ scenario }) => [scenario],
      (scenario) => {
        this.follow(scenario);
        if (canDownload()) void this.findKept();
      },
    );
  }

  /** Gives whether the layers are now in use: the mast may have moved during the download. */
  take(area: Area, layers: Downloaded['layers']): boolean {
    this.last = { area, layers };
    this.waiting = this.last;
    this.follow(this.app.store.get().scenario);
    return !this.waiting;
  }

  private follow(scenario: Scenario): void {
    if (this.waiting && covers(this.waiting.area, scenario)) this.adopt(this.waiting.layers);
    else if (outgrownLayers(scenario).length) this.fallBack();
  }

  private adopt(layers: Downloaded['layers']): void {
    const { scenario, files } = this.app.store.get();
    const keys = roughLayers(scenario, files);
    const entries = keys.flatMap((key) => layers[key]?.files ?? []).map(entryOf);
    this.waiting = undefined;
    this.roughElevation = scenario.elevation === 'builtin' ? 'builtin' : undefined;
    const change = (draft: Scenario): void => {
      for (const key of keys) setAt(draft, key, layers[key] ?? this.roughElevation);
    };
    editScenario(this.app, change, () => ({ files: new Map([...files, ...entries]) }));
  }

  private fallBack(): void {
    this.waiting = this.last;
    editScenario(this.app, (draft) => {
      const outgrown = outgrownLayers(draft);
      for (const { key } of outgrown) setAt(draft, key, key === 'elevation' ? this.roughElevation : 'builtin');
      // It is a first look that has moved here from the download's site, and so leaves the Baltic's sea behind.
      const { lat, lon } = outgrown[0].area;
      shedSample({ ...draft, transmitter: { ...draft.transmitter, lat, lon } }, draft);
    });
    toast('The circle has left the detailed data, so this is a first look again.');
  }

  /** After a reload, or in a saved scenario, the server may still have what it once downloaded. */
  private async findKept(): Promise<void> {
    const { store } = this.app;
    const wanted = missingPaths(store.get().scenario, store.get().files).filter(areaOfName);
    const answers = await Promise.all(wanted.map((name) => fetch(name, { method: 'HEAD' }).catch(() => undefined)));
    const found = wanted.filter((_, i) => answers[i]?.ok);
    if (found.length) store.set({ files: new Map([...store.get().files, ...found.map(entryOf)]) });
  }
}
