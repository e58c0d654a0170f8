import { call, quote } from '../migration/block.js';
import { inheritanceTree } from '../migration/routines/catalog.js';
import { castTextOf, COMPUTED_TREE } from '../migration/routines/defaults.js';
import type { PostgresColumn } from './place.js';
import type { RecordedScript } from './script.js';

/** The default of a column in one table. Each is a literal, a computed expression, or `undefined` for none. */
export type TableDefault = {
  readonly table: string;
  /** What it is once the rows have changed. A constant follows a renamed label by itself. */
  readonly current: string | undefined;
  readonly wanted: string | undefined;
};

/** An action of ALTER TABLE, and the table as that statement names it. */
export type Alteration = { readonly table: string; readonly action: string };

/**
 * The defaults of a table, and then of its children. `declared` is an expression for the one in the
 * code, and `convert` makes an expression for the new content from a literal of the old.
 */
export const readDefaults = async (
  script: RecordedScript,
  { table, field, isNative }: PostgresColumn,
  declared: string | undefined,
  convert: (old: string) => string,
): Promise<TableDefault[]> => {
  const evaluate = async (expression: string | undefined): Promise<string | undefined> => {
    const { text } = await script.select(`(${expression ?? 'NULL'})::text AS text`);
    return text === undefined ? undefined : quote(text);
  };
  const rows =
    await script.query(`SELECT attrelid::regclass::text AS relation, expression, ${castTextOf('expression')} AS cast_text,
  adbin::text ~ '${COMPUTED_TREE}' AS is_computed
FROM pg_attribute LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum), pg_get_expr(adbin, adrelid) AS expression
WHERE attrelid = ANY (${call(inheritanceTree, quote(table))}) AND attname = ${quote(field)} AND attgenerated = ''
ORDER BY attrelid <> ${quote(table)}::regclass, attrelid`);
  const defaults: TableDefault[] = [];
  for (const { relation = '', expression, cast_text, is_computed } of rows) {
    const isComputed = is_computed === 'true';
    const live = isComputed ? expression : await evaluate(cast_text ?? expression);
    const converted = async (): Promise<string | undefined> =>
      isComputed || live === undefined ? live : evaluate(convert(live));
    const takesDeclared = declared !== undefined && expression === rows[0]?.expression;
    defaults.push({
      table: relation,
      current: isNative && cast_text === undefined ? await converted() : live,
      wanted: takesDeclared ? await evaluate(declared) : await converted(),
    });
  }
  return defaults;
};

/**
 * Gives each table its wanted default. A child is named
 * only if it differs from its parent, since production may have other partitions.
 */
export const changeDefaults = (
  { table, name }: PostgresColumn,
  [root, ...children]: readonly TableDefault[],
  write = (wanted: string): string => wanted,
): Alteration[] => {
  if (!root) return [];
  const actionFor = ({ wanted }: TableDefault): string =>
    `ALTER COLUMN ${name} ${wanted === undefined ? 'DROP DEFAULT' : `SET DEFAULT ${write(wanted)}`}`;
  const changesRoot = root.wanted !== root.current;
  return [
    ...(changesRoot ? [{ table, action: actionFor(root) }] : []),
    ...children
      .filter((child) => child.wanted !== (changesRoot ? root.wanted : child.current))
      .map((child) => ({ table: `ONLY ${child.table}`, action: actionFor(child) })),
  ];
};

export const alterTable = ({ table, action }: Alteration): string =>
  `ALTER TABLE ${table} ${action}`;

/** A default would be cast without the USING of its column, so it is away while the type changes. */
export const withoutDefault = (
  place: PostgresColumn,
  defaults: readonly TableDefault[],
  statement: string,
): string[] => {
  const dropped = defaults.map((each) => ({ ...each, current: undefined }));
  return [
    ...(defaults.some(({ current }) => current !== undefined)
      ? [`ALTER TABLE ${place.table} ALTER COLUMN ${place.name} DROP DEFAULT`]
      : []),
    statement,
    ...changeDefaults(place, dropped).map(alterTable),
  ];
};
