import { defineEnum } from 'enumerant';
import { mysqlEngines, postgresEngines } from '../support/databases.js';

// `npm test` has time for SQLite alone. `npm run test:all` adds the other two.
export const engines =
  import.meta.env.MODE === 'all' ? [postgresEngines.at(-1), 'SQLite', ...mysqlEngines] : ['SQLite'];

export const Level = defineEnum(
  {
    LOW: { value: 1, id: 30, legacyId: 2 },
    MID: { value: 2, id: 10, legacyId: 3 },
    HIGH: { value: 3, id: 20, legacyId: 1 },
  },
  { name: 'Level' },
);
export const { LOW, MID, HIGH } = Level;

/** Each way to store a level, with what LOW, MID and HIGH then are in the database. */
const stores = {
  value: { options: {}, forms: [1, 2, 3] },
  digits: { options: { type: 'text' }, forms: ['1', '2', '3'] },
  key: { options: { store: 'key' }, forms: ['LOW', 'MID', 'HIGH'] },
  native: { options: { store: 'key' }, forms: ['LOW', 'MID', 'HIGH'], isNative: true },
  attribute: { options: { store: { attribute: 'id' } }, forms: [30, 10, 20] },
  // In these two, a value that skipped the codec or met it twice is another valid member.
  ordinal: { options: { store: 'ordinal' }, forms: [0, 1, 2], isAmbiguous: true },
  overlap: { options: { store: { attribute: 'legacyId' } }, forms: [2, 3, 1], isAmbiguous: true },
};

/** A column for each store, and a list column too where `hasLists`. */
export function columnsFor(dialect, hasLists) {
  const scalars = Object.entries(stores)
    .filter(([, { isNative }]) => !isNative || dialect !== 'sqlite')
    .map(([name, store]) => ({ ...store, name: `by_${name}`, isList: false }));
  const lists = scalars
    .filter(({ isNative }) => hasLists && (!isNative || dialect === 'postgres'))
    .map((column) => ({ ...column, name: `${column.name}_list`, isList: true }));
  const all = [...scalars, ...lists];
  const rowOf = (contentOf) => Object.fromEntries(all.map((each) => [each.name, contentOf(each)]));
  const twice = (column, item) => (column.isList && item !== null ? [item, item] : item);

  return {
    scalars,
    lists,
    all,
    rowOf,
    /** A row that holds this level everywhere. */
    filled: (level) => rowOf((column) => twice(column, level)),
    /** What that row must be in the database. */
    stored: (level) => rowOf((column) => twice(column, column.forms[level - 1] ?? null)),
    /** Drivers give some lists as text: JSON, or the braces of a native array. */
    parsed: (raw) =>
      rowOf(({ name, isList }) => {
        if (!isList || typeof raw[name] !== 'string') return raw[name];
        return raw[name][0] === '{' ? raw[name].slice(1, -1).split(',') : JSON.parse(raw[name]);
      }),
  };
}
