import { expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { withoutSecrets } from '../../src/base/urls.js';

it.each([
  ['https://me:p@ss@example.org/a.tif', 'https://example.org/a.tif'],
  ['https://example.org/a.tif?X-Amz-Signature=hush#hush', 'https://example.org/a.tif'],
  ['https://example.org/a.tif?dl=1&rlkey=hush', 'https://example.org/a.tif'],
  ['https://example.org/a b.tif?sig=hush', 'https://example.org/a b.tif'],
  ['https://example.org/a.tif?hush', 'https://example.org/a.tif'],
  ['https://me:hush@example.org/a@2.tif?dl=1', 'https://example.org/a@2.tif?dl=1'],
  ['https://example.org/wcs?SERVICE=WCS&coverageId=a', 'https://example.org/wcs?SERVICE=WCS&coverageId=a'],
])('passes on %s as %s', (url, shared) => expect(withoutSecrets(url)).toBe(shared));

it('keeps secrets out of a message, and its punctuation in', () => {
  const { message } = new InputError('"http://a:hush@b/c?d=hush" or http://b/e?sig=hush. Start with https://.');
  expect(message).toBe('"http://b/c" or http://b/e. Start with https://.');
});
