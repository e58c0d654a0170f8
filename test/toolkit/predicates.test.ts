import { defineEnum, predicates } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { expect, test } from 'vitest';

test.each([
  [['user.created'], ['isUser.created', 'isUserCreated']],
  [['*'], ['is*']],
  [
    ['a.b', 'a/b'],
    ['isA.b', 'isA/b'],
  ],
  [
    ['a.b', 'a_b'],
    ['isA.b', 'isAB'],
  ],
])('%j has the guards %j, as a model has', (keys, names) => {
  const E = defineEnum(keys);
  const { prototype } = withEnums(Object, { kind: enumAttribute(E) });
  expect(Object.keys(predicates(E))).toEqual(names);
  expect(Object.getOwnPropertyNames(prototype).filter((name) => name.startsWith('is'))).toEqual(
    names,
  );
});

test('a second spelling tests its own member, and gives way to a first', () => {
  const E = defineEnum(['user.created', 'a.b', 'a_b']);
  const { isUserCreated, isAB } = predicates(E);
  expect([E.values().filter(isUserCreated), E.values().filter(isAB)]).toEqual([
    ['user.created'],
    ['a_b'],
  ]);
});
