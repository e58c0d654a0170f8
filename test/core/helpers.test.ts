import { defineEnum } from 'enumerant';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyDefinition, anyInput } from '../support/arbitraries.js';
import { codeOf, errorOf } from '../support/errors.js';

const Color = defineEnum(
  { RED: 1, GREEN: 2, BLUE: 3 },
  { name: 'Color', aliases: { CRIMSON: 'RED' } },
);

test('lookups are exact', () => {
  expect(['RED', '1', 1n, true, 1.5, 1].map(Color.has)).toEqual([
    false,
    false,
    false,
    false,
    false,
    true,
  ]);
  expect(['toString', 'red', 'keys', 1, 'RED'].map(Color.hasKey)).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
  expect([Color.tryFrom('1'), Color.tryFromKey('red')]).toEqual([undefined, undefined]);
});

test.each([0, '', false, 0n])('a member that is %o is found by every lookup', (value) => {
  const E = defineEnum({ OTHER: 5, EMPTY: { value, code: value } });
  const found = [
    E.from(value),
    E.tryFrom(value),
    E.fromKey('EMPTY'),
    E.tryFromKey('EMPTY'),
    E.coerce(value),
    E.tryCoerce('empty'),
    E.by('code', value),
    E.member(value).value,
    E['~standard'].validate(value).value,
    E.match(value, { EMPTY: (same) => same }),
  ];
  expect(found).toEqual(found.map(() => value));
});

test('tryKeyOf and tryMember take anything', () => {
  const inputs = [1, 9, '1', 'RED', undefined];
  expect(inputs.map(Color.tryKeyOf)).toEqual(['RED', ...Array(4).fill(undefined)]);
  expect(inputs.map(Color.tryMember)).toEqual([Color.member(1), ...Array(4).fill(undefined)]);
});

test('by finds the first member, and none for a missing attribute', () => {
  const E = defineEnum({ A: { value: 1, group: 'x' }, B: { value: 2, group: 'x' }, C: 3 });
  expect(E.by('group', 'x')).toBe(1);
  expect([E.tryBy('group', undefined), E.tryBy('constructor', Object)]).toEqual([
    undefined,
    undefined,
  ]);
  expect(errorOf(() => E.by('group', 'y'))).toMatchObject({
    problem: '"y" is not a "group" of the enum.',
    summary: 'Expected "x".',
  });
  expect(errorOf(() => E.by('gruop', 'x')).summary).toBe('Expected key, value, ordinal or group.');
});

describe('match', () => {
  const handlers = { RED: (value) => `red ${value}`, GREEN: () => 'green' };

  test('calls the handler, else otherwise', () => {
    expect([1, 3, 99].map((value) => Color.match(value, handlers, (other) => other))).toEqual([
      'red 1',
      3,
      99,
    ]);
  });

  test('throws for a stranger, a missing handler and a misspelt one', () => {
    expect(codeOf(() => Color.match(99, handlers))).toBe('UNKNOWN_VALUE');
    expect(errorOf(() => Color.match(3, handlers)).problem).toBe('"BLUE" of Color has no handler.');
    expect(codeOf(() => Color.match(1, null))).toBe('UNHANDLED_MEMBER');
    expect(errorOf(() => Color.match(1, { GRENE: () => 1 }, () => 0)).suggestion).toBe('GREEN');
  });

  test('reads one handler when the member has one', () => {
    const read = [];
    const watched = new Proxy(handlers, { get: (all, name) => read.push(name) && all[name] });
    expect([Color.match(2, watched), read]).toEqual(['green', ['GREEN']]);
  });

  test("calls a class's method, and nothing that every object has", () => {
    class Painter {
      #paint = 'red';
      RED() {
        return this.#paint;
      }
    }
    expect(Color.match(1, new Painter(), () => 'other')).toBe('red');
    const Odd = defineEnum(['toString', 'constructor', '__proto__']);
    expect(Odd.values().map((value) => Odd.match(value, {}, () => 0))).toEqual([0, 0, 0]);
  });

  test("takes an alias's handler unless the key has one", () => {
    expect(Color.match(1, { CRIMSON: () => 'alias' })).toBe('alias');
    expect(Color.match(1, { CRIMSON: () => 'alias', RED: () => 'key' })).toBe('key');
    expect(Color.match(1, { RED: () => 'key', CRIMSON: () => 'alias' })).toBe('key');
  });
});

test('~standard reports an issue in one line', () => {
  expect(Color['~standard'].validate(4)).toEqual({
    issues: [
      {
        message:
          '4 is not a member of Color. Expected RED (1), GREEN (2) or BLUE (3). Use one of these.',
      },
    ],
  });
});

test('any input gives a member, undefined or an EnumError', () => {
  fc.assert(
    fc.property(anyDefinition, anyInput, (definition, input) => {
      const E = defineEnum(definition);
      const isMember = Object.values(definition).includes(input);
      expect(E.has(input)).toBe(isMember);
      expect(E.tryFrom(input) !== undefined).toBe(isMember);
      const twins = [
        [E.from, E.tryFrom],
        [E.fromKey, E.tryFromKey],
        [E.coerce, E.tryCoerce],
        [(x) => E.by('value', x), (x) => E.tryBy('value', x)],
      ];
      for (const [strict, lenient] of twins) {
        const found = lenient(input);
        if (found === undefined)
          expect(errorOf(() => strict(input)).message.split('\n')).toHaveLength(3);
        else expect([strict(input), E.has(found), E.coerce(found)]).toEqual([found, true, found]);
      }
      if (!isMember) {
        for (const strict of [E.keyOf, E.member, (x) => E.match(x, {})]) {
          expect(codeOf(() => strict(input))).toBe('UNKNOWN_VALUE');
        }
      }
    }),
    { numRuns: 1500 },
  );
});

test('a revoked Proxy is refused like anything else', () => {
  const { proxy, revoke } = Proxy.revocable([], {});
  revoke();
  for (const lookup of [Color.from, Color.fromKey, Color.coerce]) {
    expect(codeOf(() => lookup(proxy))).toMatch(/^UNKNOWN_/);
  }
});

test('keys and values make round trips', () => {
  fc.assert(
    fc.property(anyDefinition, (definition) => {
      const E = defineEnum(definition);
      expect(E.pairs()).toEqual(Object.entries(definition));
      expect(E.values().map(E.keyOf).map(E.fromKey).map(E.coerce)).toEqual(
        Object.values(definition),
      );
    }),
  );
});

test('match finds a handler in a Map, and does not fall back past it', () => {
  const Light = defineEnum({ RED: 1, GREEN: 2 });
  const handlers = new Map([['RED', () => 'stop']]);
  expect([1, 2].map((value) => Light.match(value, handlers, () => 'other'))).toEqual([
    'stop',
    'other',
  ]);
});
