import { expect, it, vi } from 'vitest';
import { nodePlatform } from '../../../src/host/node-platform.js';
import { openSession } from '../../../src/host/session.js';
import { JOBS } from '../../../src/web/engine/jobs.js';
import { uniformScenario } from '../../support/scenes.js';

const request = (powerKw) => ({ scenario: uniformScenario({ radials: 4, pixelM: 5000 }, { powerKw }), coarse: false });

it('plans on the maps just made, and only where they are of the same scenario', async () => {
  const session = openSession(nodePlatform(), { threads: 1 });
  const predictMaps = vi.spyOn(session, 'predictMaps');
  await JOBS.predict(session, request(1), {});
  expect(await JOBS.plan(session, request(1), {})).toEqual((await session.predict(request(1).scenario)).plan);
  expect(predictMaps).toHaveBeenCalledTimes(1);
  await JOBS.predict(session, request(1), {});
  expect(await JOBS.plan(session, request(9), {})).toEqual((await session.predict(request(9).scenario)).plan);
});
