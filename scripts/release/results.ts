// The numbers that a build's library gives for the stored inputs.
import { join } from 'node:path';
import type * as Forestwave from '../../src/node.js';

type Library = typeof Forestwave;
type Scenario = Forestwave.ScenarioInput;

const SAMPLES_PER_MAP = 300;
/** Its multiples spread evenly, and never fall in step with the rows or bands. */
const GOLDEN_RATIO = 0.6180339887;
const ONE_THREAD = { threads: 1 };

const rounded = (value: number): number | null => (Number.isNaN(value) ? null : Number(value.toPrecision(8)));

function sampleMap({ grid, unit, bands }: Forestwave.GridMap) {
  const values = Array.from({ length: SAMPLES_PER_MAP }, (_, index) => {
    const pixels = bands[index % bands.length].values;
    return rounded(pixels[Math.floor(((index * GOLDEN_RATIO) % 1) * pixels.length)]);
  });
  return { grid, unit, bands: bands.map((band) => band.name), values };
}

/** Each map's grid, bands and a few hundred of its pixels, with null outside the radius. */
export async function sampleMaps(library: Library, scenario: Scenario) {
  const { field, maps, plan } = await library.predict(scenario, ONE_THREAD);
  const all = { field, ...maps, ...plan.network?.maps };
  return Object.fromEntries(Object.entries(all).map(([name, map]) => [name, sampleMap(map)]));
}

/** The scenarios whose maps are recorded. `folder` holds the inputs. */
export const SCENARIOS: Record<string, (library: Library, folder: string) => Promise<Scenario>> = {
  sample: async (library) => ({ ...(await library.sampleScenario()), radials: 24, stepM: 1000, pixelM: 10_000 }),
  plain: async (library, folder) => ({ ...(await library.loadScenario(join(folder, 'plain.json'))), radials: 16 }),
  millington: async (library, folder) => ({ ...(await SCENARIOS.plain(library, folder)), method: 'millington' }),
  rich: (library, folder) => library.loadScenario(join(folder, 'rich.json')),
  'version-1': (library, folder) => library.loadScenario(join(folder, 'version-1.json')),
};

/** Fields in dBµV/m that are not maps: at points, and along a radial. */
export async function sampleFields(library: Library, folder: string) {
  const scenario = await SCENARIOS.rich(library, folder);
  const session = library.createSession(ONE_THREAD);
  const receivers = [
    { lat: 60.7, lon: 25.9 },
    { lat: 59.6, lon: 25, temperatureC: -12 },
  ];
  const points = await session.points(scenario, receivers);
  const [profile] = await session.profiles(scenario, [170]);
  session.close();
  const everyTenth = (values: Float32Array): number[] => [...values].filter((_, step) => step % 10 === 0);
  return {
    points: points.flatMap(({ periods }) => periods.map((period) => period.fieldDbuVPerM)),
    profile: profile.periods.flatMap((period) => everyTenth(period.fieldDbuVPerM)),
    bareProfile: everyTenth(profile.bareFieldDbuVPerM),
  };
}

/** A share link names the sample's files as the application does, without their folder. */
export function withSampleFiles(scenario: Scenario, root: string): Scenario {
  const inSample = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value.endsWith('.tif') ? join(root, 'sample-data', value) : value;
  return JSON.parse(JSON.stringify(scenario), inSample);
}
