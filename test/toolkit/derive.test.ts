import {
  auto,
  defineEnum,
  derive,
  findWhere,
  helpersOf,
  pick,
  toRecord,
  valuesAt,
  where,
  withMethods,
} from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

const Base = defineEnum(
  {
    size: { value: 0, code: 'Q', message: 'Queued', default: true, delay: (tries) => tries },
    values: { value: 1, code: 'F', message: 'Finished', delay: () => 0 },
  },
  { name: 'Job', aliases: { NEW: 'size' }, attributeDefaults: { default: false } },
);
const Job = derive(Base, ({ value, code, message }) => ({
  done: value > 0,
  display: `${code}: ${message}`,
}));

test('derived attributes are found by by and where', () => {
  expect([Job.by('display', 'F: Finished'), where(Job, { done: true }), Job.NEW]).toEqual([
    1,
    [1],
    0,
  ]);
  expect(Base.member(1)).not.toHaveProperty('done');
});

test('a function attribute differs by member', () => {
  expect(Job.members().map(({ delay }) => delay(3))).toEqual([3, 0]);
});

test('derive keeps ordinals, and defaults for what it leaves undefined', () => {
  expect(derive(defineEnum(['b', '1']), () => ({})).keys()).toEqual(['b', '1']);
  expect(derive(Base, () => ({ default: undefined })).member(0).default).toBe(false);
});

test('where takes a pattern or a test', () => {
  expect([where(Job, { default: true }), where(Job, { default: true, done: true })]).toEqual([
    [0],
    [],
  ]);
  expect([findWhere(Job, ({ code }) => code < 'Z'), findWhere(Job, { code: 'X' })]).toEqual([
    0,
    undefined,
  ]);
  expect(where(defineEnum({ A: { n: 1 }, B: {} }), { n: undefined })).toEqual(['B']);
});

test('collects values and records', () => {
  expect(valuesAt(Job, ['values', 'NEW'])).toEqual([1, 0]);
  expect(toRecord(Job, ({ code }) => code)).toEqual({ 0: 'Q', 1: 'F' });
  expect(codeOf(() => toRecord(defineEnum({ A: 1, B: '1' }), () => 0))).toBe('DUPLICATE_KEY');
  expect(codeOf(() => valuesAt(Job, ['nope']))).toBe('UNKNOWN_KEY');
});

test('methods are hidden, add up, win over helpers, and do not pass to a composed enum', () => {
  const Once = withMethods(Job, (job) => ({
    initial: () => findWhere(job, { default: true }),
    from: () => 'mine',
  }));
  const Twice = withMethods(Once, (job) => ({ isInitial: (value) => value === job.initial() }));
  expect([Twice.initial(), Twice.isInitial(0), Twice.from(), helpersOf(Twice).from(1)]).toEqual([
    0,
    true,
    'mine',
    1,
  ]);
  expect(Object.keys(Twice)).toEqual(['size', 'values']);
  expect([Job.initial, pick(Twice, ['values']).initial, derive(Twice, () => ({})).initial]).toEqual(
    Array(3).fill(undefined),
  );
});

test('refuses bad callbacks and names', () => {
  expect(codeOf(() => withMethods(Job, () => ({ NEW: () => 1 })))).toBe('DUPLICATE_KEY');
  expect(codeOf(() => withMethods(Job, () => ({ '~enum': () => 1 })))).toBe('DUPLICATE_KEY');
  for (const bad of [
    () => derive(Job, () => ({ key: 1 })),
    () => derive(Job, () => null),
    () => derive(Job),
    () => withMethods(Job, () => ({ a: 1 })),
    () => where(Job, { dnoe: true }),
    () => where(Job, null),
  ]) {
    expect(codeOf(bad)).toBe('INVALID_ARGUMENT');
  }
});

test('attributes that a class gives to derive or auto keep their getters and methods', () => {
  class Price {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
    times(count) {
      return this.#cents * count;
    }
  }
  for (const Priced of [derive(Base, () => new Price()), defineEnum(auto([['A', new Price()]]))])
    expect([Priced.member(0).cents, Priced.member(0).times(2)]).toEqual([5, 10]);
});
