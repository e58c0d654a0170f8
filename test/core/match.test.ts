import { runInNewContext } from 'node:vm';
import { defineEnum, helpersOf } from 'enumerant';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { codeOf } from '../support/errors.js';

const namesOf = (object) =>
  object ? [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))] : [];
const enumOfNames = (object) => defineEnum([...new Set(namesOf(object))]);

class Registry extends Map {
  get [Symbol.toStringTag]() {
    return 'Registry';
  }
  delete() {
    throw new Error('A method of the Map was called.');
  }
  register() {
    throw new Error('A method of the Map was called.');
  }
}

describe.each([
  ['a Map', (entries) => new Map(entries)],
  ['a Map of another realm', (entries) => runInNewContext('new Map(entries)', { entries })],
  ['a subclass of Map', (entries) => new Registry(entries)],
  ['a Map behind a Proxy', (entries) => reactive(new Map(entries))],
])('%s', (_, mapOf) => {
  const Method = enumOfNames(Registry.prototype);
  const names = [...Method];

  test('gives its entries, even for keys named like its own members', () => {
    const handlers = mapOf(names.map((name) => [name, (value) => `${value}!`]));
    expect(names.map((name) => Method.match(name, handlers))).toEqual(
      names.map((name) => `${name}!`),
    );
  });

  test('has no handler but its entries', () => {
    expect(names.map((name) => Method.match(name, mapOf([]), () => 0))).toEqual(names.map(() => 0));
    expect(codeOf(() => Method.match('delete', mapOf([])))).toBe('UNHANDLED_MEMBER');
    expect(codeOf(() => Method.match('delete', mapOf([['delte', String]]), String))).toBe(
      'UNKNOWN_KEY',
    );
  });
});

test.each([
  ['an array', []],
  ['a Set', new Set()],
  ['a WeakMap', new WeakMap()],
  ['a date', new Date(0)],
  ['a promise', Promise.resolve()],
  ['a function', () => 1],
  ['text', ''],
  ['a number', 1],
  ['an instance', new (function Empty() {})()],
  ['an object of another realm', runInNewContext('({})')],
  ['an array of another realm', runInNewContext('[]')],
])('the built-in methods of %s are no handlers', (_, handlers) => {
  const names = namesOf(Object(handlers)).filter((name) => !/^(caller|arguments)$/.test(name));
  const { match } = helpersOf(defineEnum([...new Set(names)]));
  for (const name of names) expect([name, match(name, handlers, () => 0)]).toEqual([name, 0]);
});

test("the user's own methods are handlers under any name, wherever they are kept", () => {
  const Method = defineEnum(['get', 'toString', 'call']);
  const handlers = { get: () => 1, toString: () => 2, call: () => 3 };
  function Statics() {}
  class Tagged {
    [Symbol.toStringTag] = 'Tagged';
  }
  Object.assign(Statics, handlers);
  Object.assign(Tagged.prototype, handlers);
  const bound = Object.entries(handlers).map(([name, handler]) => [name, handler.bind(null)]);
  for (const each of [
    Object.create(handlers),
    Object.fromEntries(bound),
    class extends Statics {},
    new Tagged(),
  ]) {
    expect([...Method].map((name) => Method.match(name, each))).toEqual([1, 2, 3]);
  }
});
