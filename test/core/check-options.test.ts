import { defineEnum } from 'enumerant';
import { enumCodec } from 'enumerant/storage';
import { expect, test } from 'vitest';

test.each([
  ['defineEnum', (options) => defineEnum(['a'], options)],
  ['enumCodec', (options) => enumCodec(defineEnum(['a']), options)],
])('%s names an unknown option, unless it is undefined', (_, call) => {
  expect(() => call({ nmae: 'A' })).toThrow(expect.objectContaining({ input: 'nmae' }));
  expect(() => call({ nmae: undefined })).not.toThrow();
});
