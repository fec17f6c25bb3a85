import { InputError } from '../../base/errors.js';
import { isUrl } from '../../base/files.js';
import { defaultText } from '../../base/setting.js';
import type { LayerSummary } from '../../coverage/types.js';
import { parseNumber } from '../../formats/text/number.js';
import { isLayerValue, type LayerKey, layerOf } from '../../layers/all.js';
import type { LayerSpec } from '../../layers/forms.js';
import { groundTypeOf, parseGround } from '../../layers/ground/value.js';
import type { Scenario } from '../../scenario/schema.js';
import { conductivityQuestion } from '../../settings/questions.js';
import { originOf } from '../files/catalogue.js';
import { editScenario } from '../state/edit.js';
import { filesOfLayer, setLayer } from '../state/long-forms.js';
import type { App, State } from '../state/state.js';
import { el, fill } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { facts } from '../ui/table.js';
import { textField } from './fields.js';
import { fileControl } from './file-control.js';
import { layerCorrections } from './layer-corrections.js';

function typedLayer(key: LayerKey, text: string): LayerSpec {
  if (isUrl(text)) return { files: [text] };
  if (key === 'conductivity') {
    parseGround(text);
    return groundTypeOf(text) ?? parseNumber(text) ?? text;
  }
  if (!isLayerValue(key, text))
    throw new InputError(`“${text}” is neither a value nor a web address. For a file, use Load.`);
  // Among temperatures a comma parts the periods.
  return layerOf(key).role === 'air' || key === 'water' ? text : (parseNumber(text) ?? text);
}

function valueField(app: App, key: LayerKey): HTMLElement {
  const layer = layerOf(key);
  return textField(app, {
    label: layer.title,
    unit: layer.unit,
    hint: layer.about,
    placeholder: defaultText(layer),
    suggestions: layer.names,
    key,
    read: (scenario) => (filesOfLayer(scenario, key) ? '' : [scenario[key] ?? []].flat().join(', ')),
    question: key === 'conductivity' ? ({ conductivity }) => conductivityQuestion(conductivity) : undefined,
    write(draft, text) {
      setLayer(draft, key, text === undefined ? undefined : typedLayer(key, text));
      // To type an address is to agree to its host.
      if (text && isUrl(text)) app.store.set({ allowedOrigins: [...app.store.get().allowedOrigins, originOf(text)] });
    },
  });
}

/** How the last run understood a layer; undefined if the layer has since failed, or has other files. */
function readingOf({ result, plan, scenario, problem }: State, key: LayerKey): LayerSummary | undefined {
  if (problem?.key?.split('.')[0] === key) return undefined;
  const names = (of: Scenario): string | undefined => filesOfLayer(of, key)?.files.join();
  const [made, reading] = key === 'population' ? [plan, plan?.audience.layer] : [result, result?.summary.layers[key]];
  return made && names(made.scenario) === names(scenario) ? reading : undefined;
}

function readingFacts(reading: LayerSummary): HTMLElement {
  const { resolutionM, coveredPercent } = reading;
  const covered = coveredPercent > 99 && coveredPercent < 99.95 ? 'Over 99' : rounded(coveredPercent, 2);
  return facts([
    ['Read as', reading.description],
    ['Projection', reading.crs],
    ['Legend', reading.legend],
    ['Unit', reading.unit],
    [
      'Pixel',
      resolutionM !== undefined &&
        (resolutionM < 1000 ? `${rounded(resolutionM, 2)} m` : `${rounded(resolutionM / 1000, 2)} km`),
    ],
    ['Covers', `${covered}% of the circle${reading.coversTransmitter ? '' : ', but not the transmitter'}`],
    ['Source', reading.credit],
  ]);
}

/** A layer: a value, a web address or files, with how the files were understood and the means to correct that. */
export function layerControl(app: App, key: LayerKey): HTMLElement {
  const understood = el('div');
  app.store.watch(
    (state) => [readingOf(state, key)],
    (reading) => fill(understood, reading && readingFacts(reading)),
  );
  const control = {
    label: layerOf(key).title,
    key,
    paths: ({ scenario }: State) => filesOfLayer(scenario, key)?.files,
    remove: () => editScenario(app, (draft) => setLayer(draft, key, undefined)),
    otherwise: valueField(app, key),
  };
  return fileControl(
    app,
    control,
    understood,
    layerCorrections(app, key, (state) => readingOf(state, key)),
  );
}
