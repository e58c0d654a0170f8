import { planCreation, planMigration, snapshot } from 'enumerant/storage';

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/** A table with a row for each value, one of NULLs and one of defaults, in a plain and an array column. */
export async function createTableIn(
  database,
  codec,
  values,
  { storage = 'check', table = 'posts', column = 'status', byDefault },
) {
  const { dialect } = database;
  const isSqlite = dialect === 'sqlite';
  const columnsWith = (key) => [
    { table, column, default: key },
    { table, column: 'history', array: true, default: key && [key] },
  ];
  const place = { dialect, type: storage === 'native' ? `${column}_type` : undefined };
  await database.exec(`CREATE TABLE ${quoted(table)} (id integer)`);
  await database.runPlan(
    planCreation(snapshot(codec), { ...place, columns: columnsWith(byDefault) }),
  );
  const asList = (items) =>
    isSqlite
      ? JSON.stringify(items)
      : `{${items.map((item) => (item === null ? 'NULL' : JSON.stringify(`${item}`)))}}`;
  const insert = (id, stored, list) =>
    database.rows(
      `INSERT INTO ${quoted(table)} (id, ${quoted(column)}, history) VALUES (${id}, $1, $2)`,
      [stored, list],
    );
  for (const [id, stored] of values.map(codec.encode).entries())
    await insert(id, stored, asList([stored, null]));
  await insert(98, null, null);
  return {
    insert,
    insertDefaults: () => database.exec(`INSERT INTO ${quoted(table)} (id) VALUES (99)`),
    migrate: (next, options = {}, nextDefault = byDefault) =>
      database.runPlan(
        planMigration(snapshot(codec), snapshot(next), {
          ...place,
          columns: columnsWith(nextDefault),
          ...options,
        }),
      ),
    async read({ decode }) {
      const list = isSqlite ? 'history' : 'to_json(history)::text';
      const rows = await database.rows(
        `SELECT ${isSqlite ? quoted(column) : `${quoted(column)}::text`} AS one, ${list} AS list FROM ${quoted(table)} ORDER BY id`,
      );
      return rows.map(({ one, list }) => [decode(one), list && JSON.parse(list).map(decode)]);
    },
  };
}

export const rowsOf = (values, byDefault?) => [
  ...values.map((value) => [value, [value, null]]),
  [null, null],
  ...(byDefault === undefined ? [] : [[byDefault, [byDefault]]]),
];
