import type { EnumPrimitive } from '../../core/types/definition.js';
import type { Catalog } from '../../dialects/catalog.js';
import { unionOfBits } from '../../dialects/sql/expressions.js';
import { memberFinder } from '../../snapshots/match-members.js';
import { basicMembers, storedOf, type StoredMember } from '../../snapshots/snapshot-format.js';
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

const matches = (catalog: Catalog, text: string | undefined, form: EnumPrimitive): boolean =>
  textsOf(form).some((each) => each === text || asInCatalog(catalog, each) === text) ||
  (typeof form === 'number' && text !== '' && Number(text) === form);

/** The keys of the members that the default is made of. `undefined` if it is not, or there is none. */
export const liveDefaultKeys = async (compared: ComparedColumn): Promise<string[] | undefined> => {
  const { catalog, snapshot } = compared;
  const found = await liveDefault(compared);
  if (!found) return undefined;
  if (snapshot.kind === 'flags') {
    const [text = ''] = found;
    if (!/^\d+$/.test(text) || (BigInt(text) & ~unionOfBits(formsOf(snapshot))) !== 0n)
      return undefined;
    const isSet = (member: StoredMember): boolean => (BigInt(text) & BigInt(storedOf(member))) > 0n;
    return basicMembers(snapshot)
      .filter(isSet)
      .map(({ key }) => key);
  }
  const keys = found.flatMap(
    (text) => snapshot.members.find((each) => matches(catalog, text, storedOf(each)))?.key ?? [],
  );
  return keys.length === found.length ? keys : undefined;
};

export const compareDefault = async (compared: ComparedColumn): Promise<Difference[]> => {
  const { catalog, snapshot, column, live } = compared;
  const found = await liveDefault(compared);
  const opening =
    found || live.computesDefault
      ? `Its default is ${plain(live.defaultSql as string)}`
      : 'It has no default';
  const difference = (rest: string): Difference[] => [
    { type: 'default', description: `${opening}, ${rest}.`, advice: APPLY_MIGRATIONS },
  ];

  // A codec's column need not declare its default, which then only has to be a member.
  if (column.default === undefined)
    return !found || (await liveDefaultKeys(compared)) ? [] : difference('which is no member');
  const keys = [column.default].flat();
  const forms = keys.map(memberFinder(snapshot, 'default')).map(storedOf);
  const wanted = snapshot.kind === 'flags' ? [unionOfBits(forms)] : forms;
  return found?.length === wanted.length &&
    wanted.every((form, index) => matches(catalog, found[index], form))
    ? []
    : difference(
        `but the lock file has ${keys.length > 0 ? `${listedForms(wanted)} (${plain(keys.join(', '))})` : 'an empty one'}`,
      );
};
