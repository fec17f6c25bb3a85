import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { bearing, destination } from '../../src/geo/geodesic.js';
import { predict } from '../../src/node.js';
import { pathFields, pixelOf, scratchWriter, uniformScenario } from '../support/planning.js';

const { save } = scratchWriter();
const MAIN = { lat: 50, lon: 10 };
const SECOND = destination(MAIN, 90, 150_000);
const second = { ...SECOND, name: 'East', frequencyKHz: 1200, powerKw: 40 };
const QUICK = { radiusKm: 60, radials: 36, pixelM: 1000 };

async function run(changes) {
  const result = await predict(uniformScenario({ ...QUICK, ...changes }, { name: 'West' }), { threads: 1 });
  const files = async () => Object.fromEntries((await result.files()).map(({ name, content }) => [name, content]));
  return { ...result, files };
}

const rowsOf = (csv) => {
  const [headings, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [headings[i], cell])));
};

describe('the chosen level', () => {
  it('joins the levels, and leads the plan, the doubts and the night', async () => {
    const { summary, plan } = await run({ level: '5mV/m', outputs: ['sensitivity', 'night-service'] });
    expect(summary.levels.map(({ label }) => label)).toEqual(['60 dBµV/m', '5 mV/m']);
    const led = [summary.level, plan.level, plan.service[plan.sensitivity.level], plan.night.mapLevel];
    expect(led.map(({ label }) => label)).toEqual(Array(4).fill('5 mV/m'));
  });

  it('is refused where it names several', async () => {
    await expect(run({ level: 'fcc' })).rejects.toThrow(/"fcc" is not one service level/);
  });
});

describe('towns', () => {
  it('have the margin and the worst period of the path to their pixel, and stay out of summary.json', async () => {
    const { plan, field, files } = await run({ forest: 100, temperature: [-20, 15], level: 60, outputs: ['towns'] });
    const written = await files();
    const rows = rowsOf(written['towns.csv']);
    const count = (served) => rows.filter((row) => row.served === served).length;
    const { everyPeriod, somePeriodsOnly } = plan.service[0].towns;
    expect([count('always'), count('at times'), rows.length]).toEqual([
      everyPeriod,
      somePeriodsOnly,
      plan.audience.towns,
    ]);
    expect(Math.min(everyPeriod, somePeriodsOnly)).toBeGreaterThan(0);
    expect(JSON.parse(written['summary.json']).plan.towns).toBeUndefined();

    const town = rows.find(({ name }) => name === 'Würzburg');
    const { centre } = await pixelOf(field, { lat: Number(town.lat), lon: Number(town.lon) });
    const [warm] = await pathFields([bearing(MAIN, centre).distanceM / 1000], { forest: 100 });
    expect(town.worst_period).toBe('15 °C');
    expect(Number(town.margin_db)).toBeCloseTo(warm - 60, 1);
  });
});

describe('a network', () => {
  const nearSecond = { name: 'Near East', ...destination(SECOND, 0, 30_000) };

  it('serves a site from its best station, beside the figures of the main one', async () => {
    const sites = save('sites.csv', 'name,lat,lon\nNear West,50.2,10\n');
    const { plan, files } = await run({ otherTransmitters: [second], sites, siteList: [nearSecond] });
    const [atTenKw] = await pathFields([30], { frequencyKHz: 1200 });
    const { network, worstFieldDbuVPerM } = plan.sites[1];
    expect(plan.sites.map((site) => site.network.station)).toEqual(['West', 'East']);
    expect(network.worstFieldDbuVPerM).toBeCloseTo(atTenKw + 6.02, 1);
    expect(network.powerNeededKw[0] / (10 * 10 ** ((60 - atTenKw) / 10))).toBeCloseTo(1, 1);
    expect(worstFieldDbuVPerM).toBeLessThan(50);
    expect(rowsOf((await files())['sites.csv'])[1]).toMatchObject({ name: 'Near East', network_station: 'East' });
  });

  it('counts the area and the people of circles apart as the sum of each alone', async () => {
    const levels = [66, 74];
    const { plan, files } = await run({ otherTransmitters: [second], levels, outputs: ['kmz'] });
    const alone = (await run({ transmitter: second, levels })).plan;
    for (const [i, whole] of plan.network.service.entries()) {
      const sum = (what) => plan.service[i][what].everyPeriod + alone.service[i][what].everyPeriod;
      expect(whole.areaKm2.everyPeriod / sum('areaKm2')).toBeCloseTo(1, 1);
      expect(whole.people.everyPeriod / sum('people')).toBeCloseTo(1, 1);
      const strongestKm2 = plan.network.stations[1].service[i].strongestKm2[0];
      expect(strongestKm2 / alone.service[i].areaKm2.everyPeriod).toBeCloseTo(1, 1);
    }
    expect(new Set(plan.towns.map(({ station }) => station))).toEqual(new Set(['West', 'East']));
    const kml = strFromU8(unzipSync((await files())['coverage.kmz'])['doc.kml']);
    expect(Number(/<east>(.*?)</.exec(kml)[1])).toBeGreaterThan(SECOND.lon + 0.8);
  });

  it.each([
    ['network', true],
    ['interferer', false],
  ])("says in the report what is the main transmitter's alone, beside a station of role %s: %s", async (role, said) => {
    const outputs = ['report', 'sensitivity', 'night-service'];
    const { files } = await run({ otherTransmitters: [{ ...second, role }], outputs, radiusKm: 20 });
    const sections = (await files())['report.html'].split('<h2>');
    const saysAlone = (title) => /for West alone/i.test(sections.find((section) => section.startsWith(title)));
    expect(['How sure', 'Night', 'Maps'].map(saysAlone)).toEqual([said, said, said]);
  });

  it('leaves out a listed site that is out of reach, and says so', async () => {
    const { plan } = await run({ siteList: [{ lat: -50, lon: 10 }, nearSecond] });
    expect(plan.sites.map(({ name }) => name)).toEqual(['Near East']);
    expect(plan.warnings.join()).toMatch(/over 2000 km.*left out: Site 1/);
  });
});
