import type { EnumPrimitive } from '../../core/types/definition.js';
import { unionOfBits } from '../../dialects/sql/expressions.js';
import { memberFinder } from '../../snapshots/match-members.js';
import { storedOf } from '../../snapshots/snapshot-format.js';
import { plain } from '../shared/misuse.js';
import type { ComparedColumn } from './compared-column.js';
import { APPLY_MIGRATIONS, listedForms, type Difference } from './difference.js';
import { asInCatalog } from './hidden-characters.js';
import { formsOf, textsOf } from './stored-forms.js';

/** The default as text: one item, or those of a list. `undefined` for none. */
const liveDefault = async ({
  catalog,
  query,
  column,
  live,
}: ComparedColumn): Promise<string[] | undefined> => {
  if (live.defaultSql === undefined || live.computesDefault) return undefined;
  const value = `(${live.defaultSql})`;
  const [{ text } = {}] = await query(`SELECT ${catalog.asExactText(value)} AS text`);
  if (text === undefined) return undefined;
  if (!column.array) return [text];
  const { from, item } = catalog.listItems(value);
  const rows = await query(`SELECT ${catalog.asExactText(item)} AS text FROM ${from}`);
  return rows.flatMap((row) => row.text ?? []);
};

export const defaultNotes = ({ column, live }: ComparedColumn): string[] =>
  live.computesDefault && column.default === undefined
    ? [`Its default, ${plain(`${live.defaultSql}`)}, is computed, so it was not verified.`]
    : [];

export const compareDefault = async (compared: ComparedColumn): Promise<Difference[]> => {
  const { catalog, snapshot, column, live } = compared;
  const found = await liveDefault(compared);
  const readsAs = (text: string | undefined, form: EnumPrimitive): boolean =>
    textsOf(form).some((each) => each === text || asInCatalog(catalog, each) === text) ||
    (typeof form === 'number' && text !== '' && Number(text) === form);
  const opening =
    found || live.computesDefault
      ? `Its default is ${plain(live.defaultSql as string)}`
      : 'It has no default';
  const difference = (rest: string): Difference[] => [
    { type: 'default', description: `${opening}, ${rest}.`, advice: APPLY_MIGRATIONS },
  ];

  // A codec's column need not declare its default, which then only has to be a member.
  if (column.default === undefined) {
    const forms = formsOf(snapshot);
    const isMember = (text: string): boolean =>
      snapshot.kind === 'flags'
        ? /^\d+$/.test(text) && (BigInt(text) & ~unionOfBits(forms)) === 0n
        : forms.some((form) => readsAs(text, form));
    return (found ?? []).every(isMember) ? [] : difference('which is no member');
  }
  const keys = [column.default].flat();
  const forms = keys.map(memberFinder(snapshot, 'default')).map(storedOf);
  const wanted = snapshot.kind === 'flags' ? [unionOfBits(forms)] : forms;
  return found?.length === wanted.length &&
    wanted.every((form, index) => readsAs(found[index], form))
    ? []
    : difference(
        `but the lock file has ${keys.length > 0 ? `${listedForms(wanted)} (${plain(keys.join(', '))})` : 'an empty one'}`,
      );
};
