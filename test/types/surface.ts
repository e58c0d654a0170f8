// What the built package offers, read from its objects, so that a new function cannot go untested.
import { createRequire } from 'node:module';

export const load = createRequire(import.meta.url);

export const exportsOf = (path) => Object.keys(load(`enumerant${path}`));

const { defineEnum, defineFlags, helpersOf, localize } = load('enumerant');
const sample = defineEnum(['A']);
const owners = {
  enum: helpersOf(sample),
  flags: helpersOf(defineFlags(['A'])),
  localize: localize(sample, { locale: 'en', messages: {} }),
  enumCodec: load('enumerant/storage').enumCodec(sample),
};

/** Such as `enum.keys` and `enumCodec.encode`. */
export const helperNames = Object.entries(owners).flatMap(([owner, helpers]) =>
  Reflect.ownKeys(helpers)
    .filter((name) =>
      typeof name === 'string' ? !/^~(?!standard)/.test(name) : name === Symbol.iterator,
    )
    .map((name) => `${owner}.${name === Symbol.iterator ? 'iterator' : name}`),
);
