import type { Command } from 'commander';
import type { Writable } from 'type-fest';
import { SQL_TYPES, type Column, type SqlType } from '../storage/places.js';
import { Misuse, quoted } from '../tools/shared/misuse.js';

const sqlTypeOf = (text: string): SqlType => {
  const type = SQL_TYPES.find((each) => each === text.toLowerCase());
  if (type) return type;
  throw new Misuse(
    `${quoted(text)} is not a type that --sql-type takes.`,
    `Use one of: ${SQL_TYPES.join(', ')}. For a native PostgreSQL type, pass --type.`,
  );
};

/** Adds the options that describe columns. Their order matters, so they fill the list as they come. */
export const addColumnOptions = (command: Command): Column[] => {
  const columns: Writable<Column>[] = [];
  let table: string | undefined;
  const misplaced = (flag: string, earlier: string): never => {
    throw new Misuse(
      `${flag} comes before any ${earlier}.`,
      'Write --table posts --column status, then the options of that column.',
    );
  };
  const add = (
    flags: string,
    description: string,
    change: (column: Writable<Column>, text: string) => void,
  ): void => {
    const [flag] = flags.split(' ') as [string];
    command
      .option(flags, description)
      .on(`option:${flag.slice(2)}`, (text: string) =>
        change(columns.at(-1) ?? misplaced(flag, '--column'), text),
      );
  };

  command
    .option('--table <name>', 'the table of the columns that follow', (name) => (table = name))
    .option(
      '--column <name>',
      'a column that holds the enum; the options below describe it',
      (column) => columns.push({ table: table ?? misplaced('--column', '--table'), column }),
    );
  add('--array', 'it holds a list', (column) => (column.array = true));
  add('--not-null', 'it is NOT NULL', (column) => (column.notNull = true));
  add(
    '--default <key>',
    'its default; repeat it for a list or flags, or pass "" for none of them',
    (column, key) => {
      column.default = [column.default ?? [], key || []].flat();
    },
  );
  add(
    '--constraint <name>',
    'the name of its CHECK (default: table_column_check)',
    (column, name) => (column.constraint = name),
  );
  add(
    '--sql-type <type>',
    `its SQL type, if not the narrowest: ${SQL_TYPES.join(', ')}`,
    (column, type) => {
      column.sqlType = sqlTypeOf(type);
    },
  );
  add('--unchecked', 'it has no CHECK', (column) => (column.constraint = false));
  return columns;
};
