import type { EnumPrimitive } from '../../core/types/definition.js';
import { unionOfBits } from '../../dialects/sql/expressions.js';
import { memberFinder } from '../../snapshots/match-members.js';
import { storedOf } from '../../snapshots/snapshot-format.js';
import { plain } from '../shared/misuse.js';
import {
  APPLY,
  asInCatalog,
  formsOf,
  shown,
  textsOf,
  type Difference,
  type Subject,
} from './subject.js';

/** The default as text: one item, or those of a list. `undefined` for none. */
const liveDefault = async ({
  reader,
  query,
  column,
  live,
}: Subject): Promise<string[] | undefined> => {
  if (live.defaultSql === undefined || live.computesDefault) return undefined;
  const value = `(${live.defaultSql})`;
  const [{ text } = {}] = await query(`SELECT ${reader.text(value)} AS text`);
  if (text === undefined || !column.array) return text === undefined ? undefined : [text];
  const { from, item } = reader.items(value);
  const rows = await query(`SELECT ${reader.text(item)} AS text FROM ${from}`);
  return rows.flatMap((row) => row.text ?? []);
};

export const defaultNotes = ({ column, live }: Subject): string[] =>
  live.computesDefault && column.default === undefined
    ? [`Its default, ${plain(`${live.defaultSql}`)}, is computed, so it was not verified.`]
    : [];

export const compareDefault = async (subject: Subject): Promise<Difference[]> => {
  const { dialect, snapshot, column, live } = subject;
  const found = await liveDefault(subject);
  const reads = (text: string | undefined, form: EnumPrimitive): boolean =>
    textsOf(form).some((each) => each === text || asInCatalog(dialect, each) === text) ||
    (typeof form === 'number' && text !== '' && Number(text) === form);
  const has =
    found || live.computesDefault
      ? `Its default is ${plain(live.defaultSql as string)}`
      : 'It has no default';
  const difference = (rest: string): Difference[] => [
    { type: 'default', description: `${has}, ${rest}.`, advice: APPLY },
  ];

  // A codec's column need not declare its default, which then only has to be a member.
  if (column.default === undefined) {
    const forms = formsOf(snapshot);
    const isMember = (text: string): boolean =>
      snapshot.kind === 'flags'
        ? /^\d+$/.test(text) && (BigInt(text) & ~unionOfBits(forms)) === 0n
        : forms.some((form) => reads(text, form));
    return (found ?? []).every(isMember) ? [] : difference('which is no member');
  }
  const keys = [column.default].flat();
  const forms = keys.map(memberFinder(snapshot, 'default')).map(storedOf);
  const wanted = snapshot.kind === 'flags' ? [unionOfBits(forms)] : forms;
  return found?.length === wanted.length && wanted.every((form, index) => reads(found[index], form))
    ? []
    : difference(
        `but the lock file has ${keys.length > 0 ? `${shown(wanted)} (${plain(keys.join(', '))})` : 'an empty one'}`,
      );
};
