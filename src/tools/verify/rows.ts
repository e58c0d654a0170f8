import { exactLiteral, unionOfBits } from '../../dialects/sql/expressions.js';
import { identifier, qualified } from '../../dialects/sql/text.js';
import { storedOf } from '../../snapshots/snapshot-format.js';
import { plain, quoted } from '../shared/misuse.js';
import { formsOf, textsOf, type Difference, type Subject } from './subject.js';

const MOST_VALUES = 20;
const LONGEST_VALUE = 100;

type Tally = Required<Pick<Difference, 'values' | 'count'>>;

/** The most frequent values, or items of lists, that meet a condition. Without a limit, all of them. */
const tally = async (
  { dialect, reader, query, column, live }: Subject,
  condition: (value: string) => string,
  limit: number | undefined,
): Promise<Tally> => {
  const field = `target.${identifier(dialect, column.column)}`;
  const list = column.array ? reader.items(field) : undefined;
  const value = list?.item ?? (live.disguisesNumbers ? `(${field} + 0)` : field);
  const rows = await query(`SELECT found, COUNT(*) AS times, SUM(COUNT(*)) OVER () AS total FROM (
  SELECT ${reader.text(value)} AS found
  FROM ${qualified(dialect, column.schema, column.table)} AS target${list ? `, ${list.from}` : ''}
  WHERE ${value} IS NOT NULL AND ${condition(value)}
) AS strays GROUP BY found ORDER BY 2 DESC, 1${limit ? ` LIMIT ${limit}` : ''}`);
  return {
    values: rows.map(({ found = '', times }) => ({
      value: found.slice(0, LONGEST_VALUE),
      count: Number(times),
    })),
    count: Number(rows[0]?.total ?? 0),
  };
};

const isAmong = ({ dialect, reader }: Subject, texts: readonly string[], value: string): string =>
  `${reader.text(value)} IN (${texts.map((text) => exactLiteral(dialect, 'text', text)).join(', ')})`;

/** The old names that the codec still reads, where it stores text. */
const aliasesOf = ({ snapshot }: Subject): string[] => {
  const forms = formsOf(snapshot).map(String);
  const isStoredAsText = (key: string): boolean =>
    snapshot.members.some((member) => member.key === key && typeof member.stored === 'string');
  return snapshot.aliases.flatMap(({ alias, key }) =>
    isStoredAsText(key) && !forms.includes(alias) ? alias : [],
  );
};

const strayFlags = async (subject: Subject): Promise<Tally> => {
  const { dialect, snapshot, live } = subject;
  const mask = unionOfBits(formsOf(snapshot));
  const isStray = (value: string): string =>
    `(${dialect.name === 'sqlite' ? `typeof(${value}) <> 'integer' OR ` : ''}(${value} & ~${mask}) <> 0)`;
  if (
    (live.sort === 'integer' || (dialect.name === 'sqlite' && live.sort === 'number')) &&
    mask < 2n ** 63n
  )
    return tally(subject, isStray, MOST_VALUES);
  // SQL has no bit operations for these, so it only counts each value.
  const { values } = await tally(subject, () => 'TRUE', undefined);
  const strays = values.filter(
    ({ value }) => !/^\d+$/.test(value) || (BigInt(value) & ~mask) !== 0n,
  );
  return {
    values: strays.slice(0, MOST_VALUES),
    count: strays.reduce((sum, { count }) => sum + count, 0),
  };
};

const strayMembers = (subject: Subject): Promise<Tally> => {
  const { dialect, snapshot, live } = subject;
  const forms = formsOf(snapshot);
  const texts = [...forms.flatMap(textsOf), ...aliasesOf(subject)];
  const numbers = forms.filter((form) => typeof form === 'number');
  // As text, 1 may be 1.0 and 1e-7 may be 1e-07.
  const comparesNumbers =
    numbers.length > 0 && (live.sort === 'number' || dialect.name === 'sqlite');
  const isNumber = (value: string): string =>
    `${dialect.name === 'sqlite' ? `typeof(${value}) = 'real' AND ` : ''}${value} IN (${numbers.join(', ')})`;
  return tally(
    subject,
    (value) =>
      `NOT (${isAmong(subject, texts, value)}${comparesNumbers ? ` OR (${isNumber(value)})` : ''})`,
    MOST_VALUES,
  );
};

const sentenceOf = (
  { snapshot, column }: Subject,
  { values, count }: Tally,
  what: string,
): string => {
  const parts = values.map(({ value, count: times }) => {
    const former = snapshot.retired.findLast((member) => `${storedOf(member)}` === value);
    return `${quoted(value)} (${times}${former ? `, once ${plain(former.key)}` : ''})`;
  });
  const rest = count - values.reduce((sum, each) => sum + each.count, 0);
  const unit = column.array ? 'item' : 'row';
  return `${count} ${count === 1 ? `${unit} holds` : `${unit}s hold`} ${what}: ${parts.join(', ')}${rest > 0 ? `, and other values (${rest})` : ''}.`;
};

export const compareRows = async (subject: Subject): Promise<Difference[]> => {
  const strays = await (subject.snapshot.kind === 'flags' ? strayFlags : strayMembers)(subject);
  const description = sentenceOf(subject, strays, 'no member');
  const advice =
    'Apply the pending migrations. If there are none, update these rows or add the members.';
  return strays.count > 0 ? [{ type: 'rows', description, advice, ...strays }] : [];
};

/** Rows that hold an alias can be read, but no filter finds them. */
export const aliasNotes = async (subject: Subject): Promise<string[]> => {
  const aliases = aliasesOf(subject);
  if (aliases.length === 0) return [];
  const found = await tally(subject, (value) => isAmong(subject, aliases, value), MOST_VALUES);
  return found.count > 0
    ? [sentenceOf(subject, found, 'an old name, which filters do not find')]
    : [];
};
