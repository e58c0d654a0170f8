import { defineEnum } from 'enumerant';
import { enumCodec, snapshot } from 'enumerant/storage';
import fc from 'fast-check';
import { expect } from 'vitest';

const POOL = [0, 1, 2, 3, 4, 5];

/**
 * Random edits of an enum: additions, removals, renames, renumberings, reorders and changes of store.
 * `members` has each old member's `key` and `stored` form, and as `next` those that its rows must get.
 */
export function editsOf(stores = ['value', 'value', 'key', 'ordinal']) {
  const arrangement = fc.oneof(fc.constant(POOL), fc.shuffledSubarray(POOL, { minLength: 6 }));
  const side = fc.record({
    ids: fc.shuffledSubarray(POOL, { minLength: 1 }),
    names: arrangement,
    numbers: arrangement,
    store: fc.constantFrom(...stores),
  });
  const union = (old, now) => [...new Set([...old.ids, ...now.ids])];
  const shapes = [
    (old, now) => now,
    (old, now) => ({ ...now, store: old.store }),
    (old, now) => ({ ...now, store: old.store, ids: union(old, now) }),
    (old, now) => ({ ...old, ids: union(old, now) }),
    (old, now) => ({ ...old, ids: now.ids }),
  ];
  return fc
    .tuple(side, side, fc.constantFrom(...shapes))
    .map(([old, now, shape]) => editBetween(old, shape(old, now)));
}

function editBetween(old, now) {
  const keyOf = ({ names }, id) => `K${names[id]}`;
  const snapshotOf = (each) =>
    snapshot(
      enumCodec(
        defineEnum(Object.fromEntries(each.ids.map((id) => [keyOf(each, id), each.numbers[id]]))),
        { store: each.store },
      ),
    );
  const [before, after] = [snapshotOf(old), snapshotOf(now)];
  const members = old.ids.map((id, index) => ({
    ...before.members[index],
    isRemoved: !now.ids.includes(id),
    next: after.members[now.ids.includes(id) ? now.ids.indexOf(id) : id % now.ids.length],
  }));
  const declare = (isRemoved) =>
    Object.fromEntries(
      members
        .filter((each) => each.isRemoved === isRemoved)
        .map(({ key, next }) => [key, next.key]),
    );
  return {
    before,
    after,
    members,
    options: { renames: declare(false), replacements: declare(true) },
  };
}

/**
 * Runs a plan with a failure after each statement, then whole, then again. Resolves with the error
 * if the plan refused, in which case nothing has changed.
 *
 * `dump` gives all rows and definitions. `expectMigrated` asserts that each means what it meant.
 * Where DDL cannot roll back, a stop may leave changes, so `rebuild` restores the first state and
 * each stop is followed by a retry of its own.
 */
export async function proveMigration({
  database,
  steps,
  dump,
  expectMigrated,
  rebuild = undefined,
}) {
  const initial = await dump();
  const attempt = (plan) =>
    database.runPlan(plan).then(
      () => undefined,
      (error) => error,
    );
  const stops = steps.flatMap((step, index) =>
    step.statements.map((_, count) => [
      ...steps.slice(0, index),
      {
        ...step,
        statements: [...step.statements.slice(0, count + 1), 'SELECT * FROM injected_failure'],
      },
    ]),
  );

  for (const stop of stops) {
    const error = await attempt(stop);
    const isRefusal = !/injected_failure/.test(error.message);
    if (isRefusal || (!rebuild && stop.length === 1)) expect(await dump()).toEqual(initial);
    if (isRefusal) return error;
    if (!rebuild) continue;
    const refusal = await attempt(steps);
    if (refusal) {
      expect(await dump()).toEqual(initial);
      return refusal;
    }
    await expectMigrated();
    await rebuild();
  }

  await database.runPlan(steps);
  await expectMigrated();
  const migrated = await dump();
  await database.runPlan(steps);
  expect(await dump()).toEqual(migrated);
  return undefined;
}
