import type { SqlDialect } from '../../dialect.js';
import { exactItem, exactLiteral } from '../../sql/expressions.js';
import { identifier, literal } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { areDistinctEverywhere } from '../labels.js';
import { aliasedColumn, NO_CASCADE, updateWith } from '../migration/apply.js';
import { tableOf, titleOf } from '../migration/catalog.js';
import { hasCheck } from '../migration/column-type.js';
import { readableText, section } from '../migration/script.js';
import { temporaryFormsOf } from '../migration/temporary-forms.js';
import { converted, duringUpdate, formIn, isUnknown, needsUpdate } from '../migration/values.js';
import { interimForms, isInterimForm, needsInterim } from './interim.js';
import type { LiveChange } from './live.js';
import { isUnconverted, progressTableOf, type Progress } from './mark.js';
import { failIfAny } from './session.js';

const BY_BYTES: SqlDialect = {
  ...mysql,
  textLiteral: readableText,
  exactText: { item: (value) => exactItem(mysql, 'text', value), literal: readableText },
};

const BY_COLLATION: SqlDialect = {
  ...BY_BYTES,
  exactText: { item: (value) => value, literal: readableText },
};

/** A bare `=` ignores case and trailing spaces, so it serves only where no row can differ by those. */
const comparisonFor = (change: LiveChange): SqlDialect => {
  const { kind, column, checkBefore } = change;
  const holdsOnlyKnown =
    kind === 'enum' || (needsInterim(change) && (hasCheck(column) || checkBefore !== undefined));
  const forms = [...interimForms(change), ...change.removed];
  return holdsOnlyKnown && areDistinctEverywhere(forms) ? BY_COLLATION : BY_BYTES;
};

/** Whether the other statements could pass over a row that has no member, or give it one. */
const needsRowCheck = (change: LiveChange): boolean => {
  const { live, from, removed, checkBefore, conversion } = change;
  if (!change.hasWork) return false;
  if (change.passesThroughText) return true;
  // Any ENUM can hold the '' that a lax sql_mode stores for a bad label.
  if (live.labels && change.invalidates === 'forms') return true;
  const known = (change.isRepeatable ? interimForms(change) : from.stored).map(String);
  if (live.labels?.some((label) => !known.includes(label))) return true;
  if (change.isRepeatable) return removed.length > 0 && !hasCheck(change.column);
  const isConstrained =
    live.labels !== undefined || (checkBefore !== undefined && conversion.keepsDomain);
  return removed.length > 0 || !isConstrained;
};

export const checkRows = (change: LiveChange): string[] => {
  if (!needsRowCheck(change)) return [];
  const { column, from } = change;
  const target = aliasedColumn(change);
  const isStray = change.isRepeatable
    ? `NOT (${isInterimForm(change, BY_BYTES, target)})`
    : `${isUnknown({ ...change, dialect: BY_BYTES }, target, from)} AND ${isUnconverted(change)}`;
  const problem = `${titleOf(column)} has a row with no member and no replacement`;
  return section('Fails with this message if there is such a row, and otherwise changes nothing.', [
    failIfAny(problem, `${tableOf(column)} AS target WHERE ${isStray}`),
  ]);
};

/** One value for all the rows needs no CASE. */
const newFormOf = (change: LiveChange, value: string): string => {
  const { dialect, kind, from, to, updates } = change;
  const [only, ...others] = Array.from(new Set(updates.values()));
  if (only === undefined || others.length > 0 || kind === 'list' || from.isFlags)
    return converted(change, value);
  return literal(dialect, duringUpdate(change, to).type, only === null ? null : formIn(to, only));
};

/** One old form needs no IN. */
const isOldForm = (change: LiveChange, value: string): string => {
  const { dialect, kind, from, updates } = change;
  const [only, ...others] = Array.from(updates.keys());
  if (only === undefined || others.length > 0 || kind === 'list' || from.isFlags)
    return needsUpdate(change, value);
  const { type } = duringUpdate(change, from);
  return `${exactItem(dialect, type, value)} = ${exactLiteral(dialect, type, formIn(from, only))}`;
};

export const convertRows = (given: LiveChange): string[] => {
  if (given.updates.size === 0) return [];
  const change = { ...given, dialect: comparisonFor(given) };
  const progress = progressTableOf(change);
  // Beside another table, or the items of a list, a bare name could be theirs.
  const hasAlias = progress !== undefined || change.kind === 'list';
  const field = (name: string): string => `${hasAlias ? 'target.' : ''}${identifier(mysql, name)}`;
  const value = field(change.column.column);

  const update = (
    newForm: string,
    condition: string,
    [now, next]: [Progress, Progress],
  ): string => {
    const start = `${change.isInForeignKey ? updateWith(NO_CASCADE) : 'UPDATE'} ${tableOf(change.column)}${hasAlias ? ' AS target' : ''}`;
    const assignments = [
      `${value} = ${newForm}`,
      ...change.timestamps.map((name) => `${field(name)} = ${field(name)}`),
    ].join(', ');
    return progress
      ? `${start} JOIN ${progress} AS progress ON progress.forms = '${now}'\n  SET progress.forms = '${next}', ${assignments}\n  WHERE ${condition}`
      : `${start} SET ${assignments} WHERE ${condition}`;
  };

  const isOld = isOldForm(change, value);
  const temporary = given.temporary && temporaryFormsOf(change);
  if (!temporary) return [update(newFormOf(change, value), isOld, ['old', 'new'])];
  return section(
    'A unique index is checked after each row, so the rows pass through unused values.',
    [
      update(temporary.fromOld(value), isOld, ['old', 'temporary']),
      update(temporary.toNew(value), temporary.includes(value), ['temporary', 'new']),
    ],
  );
};
