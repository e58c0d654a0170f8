import { exactLiteral, unionOfBits } from '../../dialects/sql/expressions.js';
import { identifier, qualified } from '../../dialects/sql/text.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { plain, quoted } from '../shared/misuse.js';
import type { ComparedColumn } from './compared-column.js';
import type { Difference } from './difference.js';
import { formsOf, storedAliasesOf, textsOf } from './stored-forms.js';

const MOST_VALUES = 20;
const LONGEST_VALUE = 100;

type ValueCounts = Required<Pick<Difference, 'values' | 'count'>>;

/** The most frequent values, or items of lists, that meet a condition. Without a limit, all of them. */
const countValues = async (
  { dialect, catalog, query, column, live }: ComparedColumn,
  condition: (value: string) => string,
  limit: number | undefined,
): Promise<ValueCounts> => {
  const field = `target.${identifier(dialect, column.column)}`;
  const list = column.array ? catalog.listItems(field) : undefined;
  const value = list?.item ?? (live.formatsNumbers ? `(${field} + 0)` : field);
  const rows = await query(`SELECT found, COUNT(*) AS times, SUM(COUNT(*)) OVER () AS total FROM (
  SELECT ${catalog.asExactText(value)} AS found
  FROM ${qualified(dialect, column.schema, column.table)} AS target${list ? `, ${list.from}` : ''}
  WHERE ${value} IS NOT NULL AND ${condition(value)}
) AS matches GROUP BY found ORDER BY 2 DESC, 1${limit ? ` LIMIT ${limit}` : ''}`);
  return {
    values: rows.map(({ found = '', times }) => ({
      value: found.slice(0, LONGEST_VALUE),
      count: Number(times),
    })),
    count: Number(rows[0]?.total ?? 0),
  };
};

const isAmong = (
  { dialect, catalog }: ComparedColumn,
  texts: readonly string[],
  value: string,
): string =>
  `${catalog.asExactText(value)} IN (${texts.map((text) => exactLiteral(dialect, 'text', text)).join(', ')})`;

const countUnknownFlags = async (compared: ComparedColumn): Promise<ValueCounts> => {
  const { catalog, snapshot, live } = compared;
  const { hasDynamicType } = catalog;
  const mask = unionOfBits(formsOf(snapshot));
  const isUnknown = (value: string): string => {
    const hasOtherBits = `(${value} & ~${mask}) <> 0`;
    return hasDynamicType
      ? `(NOT (${hasDynamicType(value, 'integer')}) OR ${hasOtherBits})`
      : hasOtherBits;
  };
  const holdsIntegers = hasDynamicType ? live.category !== 'other' : live.category === 'integer';
  if (holdsIntegers && mask < 2n ** 63n) return countValues(compared, isUnknown, MOST_VALUES);
  // SQL has no bit operations for these, so it only counts each value.
  const { values } = await countValues(compared, () => 'TRUE', undefined);
  const unknown = values.filter(
    ({ value }) => !/^\d+$/.test(value) || (BigInt(value) & ~mask) !== 0n,
  );
  return {
    values: unknown.slice(0, MOST_VALUES),
    count: unknown.reduce((sum, { count }) => sum + count, 0),
  };
};

const countUnknownMembers = (compared: ComparedColumn): Promise<ValueCounts> => {
  const { catalog, snapshot, live } = compared;
  const { hasDynamicType } = catalog;
  const forms = formsOf(snapshot);
  const texts = [...forms.flatMap(textsOf), ...storedAliasesOf(snapshot)];
  const numbers = forms.filter((form) => typeof form === 'number');
  // As text, 1 may be 1.0 and 1e-7 may be 1e-07.
  const comparesNumbers =
    numbers.length > 0 && (live.category === 'number' || hasDynamicType !== undefined);
  const isNumber = (value: string): string =>
    `${hasDynamicType ? `${hasDynamicType(value, 'real')} AND ` : ''}${value} IN (${numbers.join(', ')})`;
  return countValues(
    compared,
    (value) =>
      `NOT (${isAmong(compared, texts, value)}${comparesNumbers ? ` OR (${isNumber(value)})` : ''})`,
    MOST_VALUES,
  );
};

/** A retired form is kept under the key that its member has now, if that still exists. */
const formerOwnerOf = (
  { retired, members }: EnumSnapshot,
  value: string,
): { key: string; stillExists: boolean } | undefined => {
  const key = retired.findLast((member) => `${storedOf(member)}` === value)?.key;
  return key === undefined
    ? undefined
    : { key, stillExists: members.some((each) => each.key === key) };
};

const describeCounts = (
  { snapshot, column }: ComparedColumn,
  { values, count }: ValueCounts,
  what: string,
): string => {
  const parts = values.map(({ value, count: times }) => {
    const former = formerOwnerOf(snapshot, value);
    const meaning = former?.stillExists ? 'an old form of' : 'which meant';
    return `${quoted(value)} (${times}${former ? `, ${meaning} ${plain(former.key)}` : ''})`;
  });
  const rest = count - values.reduce((sum, each) => sum + each.count, 0);
  const unit = column.array ? 'item' : 'row';
  return `${count} ${count === 1 ? `${unit} holds` : `${unit}s hold`} ${what}: ${parts.join(', ')}${rest > 0 ? `, and other values (${rest})` : ''}.`;
};

export const compareRows = async (compared: ComparedColumn): Promise<Difference[]> => {
  const unknown = await (
    compared.snapshot.kind === 'flags' ? countUnknownFlags : countUnknownMembers
  )(compared);
  const description = describeCounts(compared, unknown, 'no member');
  const advice = unknown.values.some(({ value }) => formerOwnerOf(compared.snapshot, value))
    ? 'Apply the pending migrations. If there are none, old code may have written the old forms since. Running their migration again converts them, unless it swapped or shifted values or a later one converts the column. Update any other rows yourself.'
    : 'Apply the pending migrations. If there are none, update these rows or add the members.';
  return unknown.count > 0 ? [{ type: 'rows', description, advice, ...unknown }] : [];
};

/** Rows that hold an alias can be read, but no filter finds them. */
export const aliasNotes = async (compared: ComparedColumn): Promise<string[]> => {
  const aliases = storedAliasesOf(compared.snapshot);
  if (aliases.length === 0) return [];
  const found = await countValues(
    compared,
    (value) => isAmong(compared, aliases, value),
    MOST_VALUES,
  );
  return found.count > 0
    ? [describeCounts(compared, found, 'an old name, which filters do not find')]
    : [];
};
