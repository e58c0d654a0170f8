import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { assertNever, defineEnum, helpersOf, isEnum, merge, pick, where } from 'enumerant';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

const Color = defineEnum(
  { RED: 1, GREEN: 2, BLUE: 3 },
  { name: 'Color', aliases: { CRIMSON: 'RED' } },
);

describe('forms of definition', () => {
  test('values of every type, kept distinct and in declaration order', () => {
    const Mixed = defineEnum({ Z: 1, TEXT: '1', BIG: 1n, A: true, HALF: 0.5, LOW: -(2 ** 31) });
    expect(Mixed.values()).toEqual([1, '1', 1n, true, 0.5, -(2 ** 31)]);
    expect(Mixed.values().map(Mixed.keyOf)).toEqual(['Z', 'TEXT', 'BIG', 'A', 'HALF', 'LOW']);
  });

  test('records, with the key where the value is left out', () => {
    const Status = defineEnum({ DRAFT: { value: 1, code: 'D' }, OPEN: { code: 'O' }, GONE: 2 });
    expect(Status.members()).toStrictEqual([
      { key: 'DRAFT', value: 1, ordinal: 0, code: 'D' },
      { key: 'OPEN', value: 'OPEN', ordinal: 1, code: 'O' },
      { key: 'GONE', value: 2, ordinal: 2 },
    ]);
  });

  test('names', () => {
    expect(defineEnum(['b', 'a']).pairs()).toEqual([
      ['b', 'b'],
      ['a', 'a'],
    ]);
  });

  test('a native enum, less its reverse entries', () => {
    enum Axis {
      X,
      Y,
    }
    enum Odd {
      MINUS = -1,
      HALF = 0.5,
      TEXT = 'MINUS',
    }
    expect(defineEnum(Axis).values()).toEqual([0, 1]);
    expect(defineEnum(Odd).values()).toEqual([-1, 0.5, 'MINUS']);
    expect(defineEnum({ P: 7, Q: 'P' }).keys()).toEqual(['P', 'Q']);
    expect(defineEnum({ 1: 'A', A: '1' }).size).toBe(2);
  });

  test('an object from another realm, or without a prototype', () => {
    expect(defineEnum(runInNewContext('({ A: { value: 1 } })')).A).toBe(1);
    expect(defineEnum(Object.assign(Object.create(null), { A: 1 })).A).toBe(1);
  });

  test("the compiler's SyntaxKind, which repeats values", () => {
    expect(codeOf(() => defineEnum(ts.SyntaxKind))).toBe('DUPLICATE_VALUE');
    const Kind = defineEnum(ts.SyntaxKind, { duplicates: 'alias' });
    expect(ts.SyntaxKind[ts.SyntaxKind.EqualsToken]).toBe('FirstAssignment');
    expect(Kind.keyOf(ts.SyntaxKind.FirstAssignment)).toBe('EqualsToken');
    expect(Kind.FirstAssignment).toBe(ts.SyntaxKind.EqualsToken);
    expect(Kind.size).toBe(new Set(Object.values(ts.SyntaxKind).filter(Number.isInteger)).size);
  });

  test('100,000 members, and no more', () => {
    const names = Array.from({ length: 100_001 }, (_, index) => `n${index}`);
    expect(defineEnum(names.slice(1)).member('n100000').ordinal).toBe(99_999);
    expect(codeOf(() => defineEnum(names))).toBe('INVALID_DEFINITION');
  });

  test('-0 is 0', () => {
    expect(defineEnum({ ZERO: -0 }).from(-0)).toBe(0);
  });
});

test('attribute defaults fill only what is lacking', () => {
  const E = defineEnum(
    { A: { n: 0 }, B: { n: '' }, C: { n: false }, D: { n: null }, E: { n: undefined }, F: 1 },
    { attributeDefaults: { n: 7 } },
  );
  expect(E.members().map(({ n }) => n)).toEqual([0, '', false, null, 7, 7]);
});

describe('a class instance as an entry', () => {
  class Body {
    #mass;
    constructor(mass) {
      this.#mass = mass;
    }
    get value() {
      return this.#mass;
    }
    get isHeavy() {
      return this.#mass > 1;
    }
    get note() {
      return undefined;
    }
    weigh(mass) {
      return mass * this.#mass;
    }
    toString() {
      return 'a body';
    }
  }
  class Planet extends Body {
    get twin() {
      return Planets.EARTH;
    }
    toString() {
      return 'a planet';
    }
  }
  const Planets = defineEnum(
    { EARTH: new Planet(1), SATURN: new Planet(95) },
    { attributeDefaults: { note: 'none', isHeavy: null } },
  );

  test('keeps its getters and methods', () => {
    const saturn = Planets.member(95);
    const { weigh, isHeavy, note, twin } = saturn;
    expect([weigh(2), isHeavy, note, twin, `${saturn}`]).toEqual([
      190,
      true,
      'none',
      1,
      'a planet',
    ]);
  });

  test('can be searched and composed', () => {
    expect([Planets.by('isHeavy', true), where(Planets, { isHeavy: false })]).toEqual([95, [1]]);
    expect(
      merge(pick(Planets, ['SATURN']), Planets)
        .member(95)
        .weigh(1),
    ).toBe(95);
  });

  test('has no getter run before it is asked for', () => {
    class Broken {
      code = 'b';
      get fault() {
        throw new Error('read');
      }
    }
    expect(defineEnum({ A: new Broken() }).by('code', 'b')).toBe('A');
  });
});

test('aliases are found but not listed', () => {
  expect([Color.CRIMSON, Color.fromKey('CRIMSON'), Color.coerce('crimson')]).toEqual([1, 1, 1]);
  expect(Color.hasKey('CRIMSON')).toBe(true);
  expect(Color.keyOf(1)).toBe('RED');
  expect(Color.toObject()).toStrictEqual({ RED: 1, GREEN: 2, BLUE: 3 });
});

test.each([
  ['no members', {}],
  ['no names', []],
  ['null', null],
  ['text', 'abc'],
  ['a Map', new Map([['A', 1]])],
  ['a blank name', { ' ': 1 }],
  ['an empty name', ['']],
  ['a hole', Array(1)],
  ['a name that is no text', [1]],
  ['a reserved name', { '~a': 1 }],
  ...[
    null,
    undefined,
    NaN,
    Infinity,
    Symbol(),
    () => 1,
    [1],
    new Date(0),
    { value: null },
    { value: undefined },
  ].map((value) => [`the value ${inspect(value)}`, { A: value }]),
  ['an attribute named key', { A: { key: 1 } }],
  ['an attribute named ordinal', { A: { ordinal: 1 } }],
  ['a default named value', { A: 1 }, { attributeDefaults: { value: 1 } }],
  ['an alias to nowhere', { A: 1 }, { aliases: { B: 'toString' } }],
  ['an unknown option', { A: 1 }, { nmae: 'E' }],
  ['an option named constructor', { A: 1 }, { constructor: 1 }],
  ['a bad duplicates option', { A: 1 }, { duplicates: true }],
  ['a name that is a number', { A: 1 }, { name: 1 }],
])('refuses %s', (_, definition, options?) => {
  expect(codeOf(() => defineEnum(definition, options))).toBe('INVALID_DEFINITION');
});

test('refuses repeats, naming them', () => {
  expect(errorOf(() => defineEnum({ A: 1, B: 1 }))).toMatchObject({
    code: 'DUPLICATE_VALUE',
    problem: 'Cannot define the enum: "A" and "B" share the value 1.',
  });
  expect(codeOf(() => defineEnum(['a', 'a'], { duplicates: 'alias' }))).toBe('DUPLICATE_KEY');
  expect(codeOf(() => defineEnum({ A: 1, B: 2 }, { aliases: { B: 'A' } }))).toBe('DUPLICATE_KEY');
});

describe('the object', () => {
  test('shows its members alone', () => {
    const plain = { RED: 1, GREEN: 2, BLUE: 3 };
    expect({ ...Color }).toStrictEqual(plain);
    expect(JSON.stringify(Color)).toBe(JSON.stringify(plain));
    expect(inspect(Color)).toBe(inspect(plain));
    expect(structuredClone(Color)).toEqual(plain);
    expect(Object.getPrototypeOf(Color)).toBe(Object.prototype);
    expect([...Color]).toEqual([1, 2, 3]);
  });

  test('is frozen, with frozen lists that are the same on each call', () => {
    for (const list of [Color.keys, Color.values, Color.pairs, Color.members]) {
      expect(list()).toBe(list());
      expect([list(), list()[0]].every(Object.isFrozen)).toBe(true);
    }
    expect(Object.isFrozen(Color)).toBe(true);
  });

  test('neither freezes its definition nor reads it again', () => {
    const definition = { A: { value: 1, code: 'a' } };
    const E = defineEnum(definition);
    definition.A.code = 'changed';
    expect(E.by('code', 'a')).toBe(1);
  });

  test('works after a deep freeze, hidden properties included', () => {
    const seen = new Set();
    const deepFreeze = (target) => {
      if (Object(target) !== target || seen.has(target)) return;
      seen.add(Object.freeze(target));
      for (const name of Reflect.ownKeys(target)) deepFreeze(target[name]);
    };
    const E = defineEnum({ A: { value: 1, code: 'a' }, B: 'b' });
    deepFreeze(E);
    expect([E.keyOf(1), E.coerce(' b'), E.by('code', 'a'), E.keys()]).toEqual([
      'A',
      'b',
      1,
      ['A', 'B'],
    ]);
  });

  test('works behind a pass-through Proxy', () => {
    const proxy = new Proxy(Color, { get: Reflect.get });
    expect([proxy.coerce('red'), [...proxy], isEnum(proxy)]).toEqual([1, [1, 2, 3], true]);
  });

  test('lets members win over helpers', () => {
    const E = defineEnum({ values: 1, from: 2, size: 9 });
    expect([E.values, E.from, E.size, E.coerce('SIZE')]).toEqual([1, 2, 9, 9]);
    expect([helpersOf(E).values(), helpersOf(E).size]).toEqual([[1, 2, 9], 3]);
  });

  test("takes the names of Object's own properties", () => {
    const E = defineEnum({ constructor: 1, toString: 2, ['__proto__']: 3 });
    expect(Object.entries(E)).toEqual(E.pairs());
    expect(Object.entries(E.toObject())).toEqual([
      ['constructor', 1],
      ['toString', 2],
      ['__proto__', 3],
    ]);
    expect(E.fromKey('__proto__')).toBe(3);
    expect(codeOf(() => E.match(2, {}))).toBe('UNHANDLED_MEMBER');
  });
});

test('isEnum and helpersOf know what is no enum', () => {
  for (const other of [null, undefined, 1, {}, { ...Color }, { '~enum': { table: {} } }]) {
    expect(isEnum(other)).toBe(false);
    expect(codeOf(() => helpersOf(other))).toBe('INVALID_ARGUMENT');
  }
});

test('assertNever throws with the value', () => {
  expect(errorOf(() => assertNever(4))).toMatchObject({ code: 'UNHANDLED_MEMBER', input: 4 });
});
