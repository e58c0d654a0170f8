import type { EnumPrimitive } from '../../core/types/definition.js';
import { checkNameOf } from '../../dialects/sql/clauses.js';
import { unionOfBits } from '../../dialects/sql/expressions.js';
import {
  hasMemberList,
  hasShape,
  SAYS_MORE,
  shapesOf,
  SPLIT_THE_CHECK,
} from '../../dialects/sql/member-check.js';
import { identifier, literal } from '../../dialects/sql/text.js';
import { storedOf, typeOfSnapshot } from '../../snapshots/snapshot-format.js';
import { plain } from '../shared/misuse.js';
import { fits } from './column-type.js';
import type { ComparedColumn } from './compared-column.js';
import { APPLY_MIGRATIONS, listedForms, type Difference } from './difference.js';
import { formsOf, storedAliasesOf } from './stored-forms.js';

// Each database words a CHECK in its own way, so it is judged by the values that it lets through.

/** Values that are no member: former ones, those that the CHECK names, and some beside the members. */
const nonMembersOf = ({ snapshot, live }: ComparedColumn): EnumPrimitive[] => {
  const forms = formsOf(snapshot);
  if (snapshot.kind === 'flags') {
    const mask = unionOfBits(forms);
    const bits = Array.from({ length: 63 }, (_, place) => 1n << BigInt(place));
    return bits.filter((bit) => (bit & mask) === 0n);
  }
  const type = typeOfSnapshot(snapshot);
  const sql = live.checks.join(' ');
  const retired = snapshot.retired.map(storedOf);
  const others: EnumPrimitive[] = [];
  if (type === 'text') {
    const named = [...sql.matchAll(/'((?:[^'\\]|'')*)'/g)].map(([, text = '']) =>
      text.replaceAll("''", "'"),
    );
    // A list's CHECK has JSON and the name of its type in quotes.
    others.push(
      ...retired.map(String),
      ...named.filter((text) => !/^([[{]|array$)/i.test(text)),
      '?',
    );
  } else if (type !== 'boolean') {
    const integers = [...forms, ...retired, ...(sql.match(/-?\b\d{1,18}\b/g) ?? [])]
      .filter((form) => /^-?\d{1,18}$/.test(`${form}`))
      .map(BigInt);
    others.push(...integers, ...integers.flatMap((each) => [each - 1n, each + 1n]));
  }
  const known = new Set([...forms, ...storedAliasesOf(snapshot)].map(String));
  return [...new Set(others)].filter((form) => !known.has(`${form}`));
};

const asColumnValue = (
  { dialect, snapshot, column, live }: ComparedColumn,
  form: EnumPrimitive,
): string => {
  const type = typeOfSnapshot(snapshot);
  const held = typeof form === 'boolean' && live.category !== 'other' ? +form : form;
  return live.cast(
    column.array
      ? dialect.textLiteral(dialect.listText(type, [form]))
      : literal(dialect, type, held),
  );
};

/** SQLite allows 500 parts in a UNION. */
const BATCH = 400;

const refusedByChecks = async (
  compared: ComparedColumn,
  forms: readonly EnumPrimitive[],
): Promise<EnumPrimitive[]> => {
  const { dialect, column, live, query } = compared;
  const refused: EnumPrimitive[] = [];
  for (let start = 0; start < forms.length; start += BATCH) {
    const rows = forms
      .slice(start, start + BATCH)
      .map(
        (form, index) =>
          `SELECT ${start + index} AS enumerant_place, ${asColumnValue(compared, form)} AS ${identifier(dialect, column.column)}`,
      );
    const found =
      await query(`SELECT enumerant_place FROM (${rows.join(' UNION ALL ')}) AS ${identifier(dialect, column.table)}
WHERE NOT ((${live.checks.join(') AND (')})) ORDER BY 1`);
    refused.push(...found.map((row) => forms[Number(row.enumerant_place)] as EnumPrimitive));
  }
  return refused;
};

const NO_CHECK: Difference = {
  type: 'check',
  description: 'The lock file expects a CHECK on this column alone, and there is none.',
  advice:
    'Apply the pending migrations. If there are none, add the CHECK, or declare the column with `constraint: false`.',
};

export const compareChecks = async (compared: ComparedColumn): Promise<Difference[]> => {
  const { catalog, snapshot, column, live } = compared;
  const difference = (description: string, surplus: readonly string[] = []): Difference[] => [
    { type: 'check', description, advice: APPLY_MIGRATIONS, surplus },
  ];
  // A native type needs no CHECK, but one that it has must still let every label through.
  const wantsCheck = column.constraint !== false && !live.labels;
  if (live.checks.length === 0) return wantsCheck ? [NO_CHECK] : [];

  const held = formsOf(snapshot).filter((form) => live.labels?.includes(`${form}`) ?? true);
  const refused = await refusedByChecks(compared, held);
  const mustRefuseOthers = wantsCheck && (!column.array || catalog.checksListItems);
  const nonMembers = mustRefuseOthers
    ? nonMembersOf(compared).filter((form) => fits(live, form))
    : [];
  const refusedNonMembers = new Set(await refusedByChecks(compared, nonMembers));
  const allowed = nonMembers.filter((form) => !refusedNonMembers.has(form));
  return [
    ...(refused.length > 0
      ? difference(`Its CHECK refuses ${listedForms(refused)}, which the enum stores.`)
      : []),
    ...(allowed.length > 0
      ? difference(
          `Its CHECK allows ${listedForms(allowed)}, which the enum does not store.`,
          allowed.map(String),
        )
      : []),
  ];
};

/** A CHECK may let just the members through and still say more, which a migration would lose. */
export const checkNotes = async (compared: ComparedColumn): Promise<string[]> => {
  const { catalog, query, snapshot, column, live } = compared;
  if (column.constraint === false || live.labels) return [];
  const shapes = shapesOf(catalog.checkSpelling, snapshot, column);
  const checks = await catalog.describeChecks(query, column);
  if (checks.some(({ terms }) => hasShape(shapes, terms))) return [];
  return checks
    .filter(({ name, terms }) => name === checkNameOf(column) || hasMemberList(shapes, terms))
    .map(
      ({ name }) =>
        `${name ? `Its CHECK ${plain(name)}` : 'Its CHECK'} ${SAYS_MORE} A migration will stop at it. ${SPLIT_THE_CHECK}`,
    );
};
