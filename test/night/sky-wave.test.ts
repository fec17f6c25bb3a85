import { afterEach, expect, test, vi } from 'vitest';
import { skyWaveAlongPath } from '../../src/coverage/sky-path.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import { seaGainDb } from '../../src/night/sea-gain.js';
import { loadSeaMask } from '../../src/night/sea-mask.js';

const platform = nodePlatform();
const at = (lat, lon) => ({ lat, lon });
const path = (from, to, more = {}) => skyWaveAlongPath({ from, to, frequencyKHz: 1000, ...more }, platform);
const NEBRASKA = [at(40, -100), at(44.4347, -93.5483)] as const;
const POLAND = [at(52, 16), at(52, 24)] as const;

afterEach(() => vi.useRealTimers());

test.each([
  ['Omaha', at(41.3, -96), 1000, 'fcc'],
  ['Honolulu', at(21.3, -157.9), 1000, 'fcc'],
  ['Recife', at(-8, -34.9), 1000, 'fcc'],
  ['Omaha at long wave', at(41.3, -96), 200, 'itu'],
  ['the Azores', at(38.7, -27.2), 1000, 'itu'],
  ['Tahiti', at(-17.5, -149.6), 1000, 'itu'],
  ['Anadyr', at(64.7, 177.5), 1000, 'itu'],
])('%s takes its method from the site', async (_, from, frequencyKHz, method) => {
  expect((await path(from, at(from.lat + 3, from.lon), { frequencyKHz })).method).toBe(method);
});

test("a tower sends its f(θ) along the median's angle, and for 10% its most within the rule's angles", async () => {
  const f = (deg) => {
    const rad = (deg * Math.PI) / 180;
    return (Math.cos(((2 * Math.PI) / 3) * Math.sin(rad)) + 0.5) / (1.5 * Math.cos(rad));
  };
  const plain = await path(...NEBRASKA, { alongRay: true });
  const tower = await path(...NEBRASKA, { towerHeightDeg: 120 });
  expect(tower.medianDbuVPerM - plain.medianDbuVPerM).toBeCloseTo(20 * Math.log10(f(13.15)), 1.7);
  expect(tower.tenPercentDbuVPerM - plain.tenPercentDbuVPerM).toBeCloseTo(20 * Math.log10(f(9.6)), 2);
});

test('long wave has its own constant and spread, and no solar loss', async () => {
  const medium = await path(...POLAND, { alongRay: true });
  const long = await path(...POLAND, { frequencyKHz: 225, alongRay: true, sunspotNumber: 150 });
  expect(long.medianDbuVPerM - medium.medianDbuVPerM).toBeCloseTo(110.2 - 107, 6);
  expect(long.tenPercentDbuVPerM - long.medianDbuVPerM).toBeCloseTo(6.5, 6);
});

test('sunspots cost 1 dB a 1,000 km in Europe, and more with latitude elsewhere', async () => {
  const europe = await path(...POLAND, { sunspotNumber: 100 });
  expect(europe.solarLossDb).toBeCloseTo(Math.hypot(europe.distanceKm, 200) / 1000, 6);
  const america = await path(...NEBRASKA, { sunspotNumber: 100, skyWave: 'itu' });
  expect(america.solarLossDb).toBeCloseTo(((52.1 - 45) / 3) * 0.751, 1);
});

test('near the magnetic equator an east–west path loses far more than a north–south one', async () => {
  // The dip at Kano is within a few degrees of 0, and the declination too.
  expect((await path(at(11, 5), at(11, 12))).polarisationLossDb).toBeGreaterThan(40);
  expect((await path(at(8, 8.5), at(14, 8.5))).polarisationLossDb).toBeCloseTo(0, 1);
  expect((await path(...POLAND)).polarisationLossDb).toBe(0);
});

test("the magnetic model does not expire, nor follow today's date", async () => {
  const today = await path(at(20, 75), at(22, 85));
  vi.useFakeTimers({ now: new Date('2045-06-01'), toFake: ['Date'] });
  vi.resetModules();
  const later = await import('../../src/coverage/sky-path.js');
  expect(await later.skyWaveAlongPath({ from: at(20, 75), to: at(22, 85), frequencyKHz: 1000 }, platform)).toEqual(
    today,
  );
  expect(today.polarisationLossDb).toBeGreaterThan(1);
});

test('each end at sea gains G₀, and an end inland nothing', async () => {
  // 18° of arc is 2,001 km, where Figure 2 has 8.45 dB.
  expect((await path(at(20, -35), at(38, -35), { skyWave: 'itu' })).seaGainDb).toBeCloseTo(2 * 8.45, 1);
  expect((await path(at(45, 0.5), at(40, -25))).seaGainDb).toBeLessThan(8.5);
  expect((await path(...POLAND)).seaGainDb).toBe(0);
});

test('land beyond a channel takes from the sea gain', () => {
  // r₂ = 58.8 km, so c₂ = 8.4·(1 − 20/58.8) for solid land from 20 km.
  expect(seaGainDb(8.4, 1000, (km) => km < 20)).toBeCloseTo(8.4 - 5.543, 1);
});

test('the mask tells sea from land and lakes, on both sides of 180°', async () => {
  const places = [
    at(59.8, 25),
    at(60.5, 25),
    at(61, 31.5),
    at(-17.8, 178),
    at(-19, 179.99),
    at(-19.5, -179.9),
    at(55, 20),
  ];
  const isSea = await loadSeaMask(
    platform.readBuiltin,
    places.map((centre) => ({ centre, radiusM: 1000 })),
  );
  expect(places.map(isSea)).toEqual([true, false, false, false, true, true, true]);
});

test("the hour follows the Recommendation's curves, and a time finds its own sunset", async () => {
  const lossDb = async (more) => (await path(at(0, -2), at(0, 2), more)).hourlyLossDb;
  expect(await lossDb({ hoursAfterSunset: 0 })).toBeCloseTo(12.4, 6);
  expect(await lossDb({ hoursAfterSunrise: -1 })).toBeCloseTo(2.16, 6);
  // At 0°, 0° the sun sets at 18:11 UTC at the March equinox.
  expect(await lossDb({ timeUtc: '2025-03-20T19:11' })).toBeCloseTo(5.71, 0.7);
  expect(await lossDb({ timeUtc: '2025-03-20 00:00' })).toBe(0);
  expect(await lossDb({ timeUtc: '2025-03-20T12:00Z' })).toBe(30);
});

test.each([
  [{ frequencyKHz: 60 }, /from 150 to 1705 kHz/],
  [{ timeUtc: '2025-02-30T12:00' }, /not a date and time/],
  [{ timeUtc: '2025-02-03T12:00+02:00' }, /not a date and time in UTC/],
  [{ hoursAfterSunset: 1, hoursAfterSunrise: -1 }, /two ways/],
  [{ towerHeightDeg: 120, topLoadingDeg: 120 }, /nothing along the ground/],
])('%o is refused', async (more, message) => {
  await expect(path(...POLAND, more)).rejects.toThrow(message);
});

test("the FCC's method says that it ignores the hour, and a path of no length has a finite field", async () => {
  const { warnings, medianDbuVPerM } = await path(at(40, -100), at(40, -100), { hoursAfterSunset: 1 });
  expect(warnings).toEqual([expect.stringMatching(/no hour/), expect.stringMatching(/0 km long/)]);
  expect(Number.isFinite(medianDbuVPerM)).toBe(true);
});
