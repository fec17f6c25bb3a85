import { describe, expect, it } from 'vitest';
import { levelHeading, serviceLevels } from '../../src/settings/levels.js';
import { conductivityQuestion, levelsQuestion } from '../../src/settings/questions.js';

const labels = (levels, frequencyKHz) => serviceLevels(levels, frequencyKHz).map(({ label }) => label);

describe('itu', () => {
  it('is the medium-wave level, and on long wave 66 dBµV/m too', () => {
    expect(labels(['itu'], 549)).toEqual(['60 dBµV/m (ITU MF)']);
    expect(labels(['ITU'], 252)).toEqual(['60 dBµV/m (ITU MF)', '66 dBµV/m (ITU LF)']);
    expect(labels([60], 252)).toEqual(['60 dBµV/m']);
  });

  it('leaves the default levels their places and headings on long wave', () => {
    const levels = serviceLevels(['itu', 'fcc'], 252);
    expect(levels.map((level) => level.thresholdDbuVPerM)).toEqual([40, 53.9794, 60, 66.0206]);
    expect(levels[3].label).toBe('2 mV/m (FCC, ITU LF)');
    expect(levels.slice(2).map(({ label }) => levelHeading(label))).toEqual(['60 dBµV/m (ITU)', '2 mV/m (FCC)']);
  });
});

describe('a question of units', () => {
  it('is asked of low bare levels, and each answer settles it', () => {
    const [likely, taken] = levelsQuestion([0.5, 2, 25, 'itu', 70]).answers.map(({ value }) => value);
    expect(likely).toEqual(['0.5 mV/m', '2 mV/m', '25 mV/m', 'itu', 70]);
    expect(serviceLevels(taken)).toEqual(serviceLevels([0.5, 2, 25, 'itu', 70]));
    expect([levelsQuestion(likely), levelsQuestion(taken)]).toEqual([undefined, undefined]);
  });

  it.each([[['itu', 'fcc']], [[20, 54]], [[0, 5, 10]]])('is not asked of the levels %j', (levels) => {
    expect(levelsQuestion(levels)).toBeUndefined();
  });

  it('is asked of a bare conductivity like that of the sea', () => {
    expect(conductivityQuestion(2).answers.map(({ value }) => value)).toEqual(['2 mS/m', '2 S/m']);
    for (const value of [0.03, '2 S/m', 'sea', { files: ['a.tif'] }])
      expect(conductivityQuestion(value)).toBeUndefined();
  });
});
