import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode, encodingOf } from '../../../src/tools/shared/encoding.js';

const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();

test.each([
  ['utf-8', Buffer.from],
  ['utf-16le', little],
  ['utf-16be', big],
])('%s is known by its byte-order mark', (encoding, bytesOf) => {
  const bytes = bytesOf('\uFEFFcafé');
  expect(encodingOf(bytes)).toBe(encoding);
  expect(decode(bytes)).toEqual({ text: 'café', encoding, bom: '\uFEFF' });
});

test('UTF-16 without a byte-order mark is detected, but decoded as tsc does', () => {
  expect([little('{}'), big('{}')].map(encodingOf)).toEqual(['utf-16le', 'utf-16be']);
  expect(decode(little('{}')).text).toBe('{\0}\0');
});

test('any bytes survive decoding and encoding', () => {
  const starts = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
  fc.assert(
    fc.property(starts, fc.uint8Array(), (start, rest) => {
      const bytes = Buffer.from([...start, ...rest]);
      expect(encode(decode(bytes))).toEqual(bytes);
    }),
  );
});
