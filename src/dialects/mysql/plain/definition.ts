import { checkNameOf, domainOf, joinClauses } from '../../sql/clauses.js';
import { checkExpression } from '../../sql/expressions.js';
import { identifier } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { areDistinctEverywhere, lengthOf } from '../labels.js';
import { hasCheck } from '../migration/column-type.js';
import { enumOf, mayHaveInlineCheck, setNullDefault } from '../migration/definition.js';
import { readableText } from '../migration/script.js';
import { EXACT_COLLATION } from '../types.js';
import { interimForms, isInterimForm, needsInterim } from './interim.js';
import type { LiveChange } from './live.js';
import { markBegun, markDone } from './mark.js';

const nameOf = ({ column }: LiveChange): string => identifier(mysql, column.column);

const withOwnCollation = ({ ownCollation }: LiveChange, type: string): string =>
  joinClauses(type, ownCollation && `COLLATE ${ownCollation}`);

/** MODIFY forgets whatever it does not state. */
const modify = (change: LiveChange, type: string, defaultSql: string | undefined): string =>
  joinClauses(
    `MODIFY ${nameOf(change)} ${type}`,
    !change.isNullable && 'NOT NULL',
    defaultSql && `DEFAULT ${defaultSql}`,
    change.isInvisible && 'INVISIBLE',
    change.comment && `COMMENT ${readableText(change.comment)}`,
  );

/** The type as it is, if only MODIFY can remove the CHECK. */
const restatedType = (change: LiveChange): string | undefined =>
  mayHaveInlineCheck(change) ? withOwnCollation(change, change.live.type) : undefined;

export const interimType = (change: LiveChange): string | undefined => {
  const forms = interimForms(change);
  if (change.passesThroughText)
    return `varchar(${Math.max(...forms.map(lengthOf))}) ${EXACT_COLLATION}`;
  if (change.newType !== undefined) return 'bigint';
  if (change.kind !== 'enum') return restatedType(change);
  return areDistinctEverywhere(forms)
    ? withOwnCollation(change, enumOf(forms))
    : `${enumOf(forms)} ${EXACT_COLLATION}`;
};

/** `undefined` if the column has it by then. */
const finalType = (change: LiveChange): string | undefined => {
  const { kind, to, live, newType } = change;
  const isWidened = needsInterim(change);
  if (kind !== 'enum') {
    if (isWidened) return newType === interimType(change) ? undefined : newType;
    return newType ?? (change.keepsCheck ? undefined : restatedType(change));
  }
  const type = enumOf(to.stored);
  if (newType !== undefined) return `${type} ${EXACT_COLLATION}`;
  const hasLabels = !isWidened && enumOf(live.labels ?? []) === type;
  return hasLabels ? undefined : withOwnCollation(change, type);
};

const modifiesFirst = (change: LiveChange): boolean =>
  needsInterim(change) && interimType(change) !== undefined;

/** Whether the script states the column's whole definition. */
export const isModified = (change: LiveChange): boolean =>
  modifiesFirst(change) || (change.hasWork && finalType(change) !== undefined);

const alterDefault = (change: LiveChange): string[] => {
  const { interim, final, isChanged } = change.defaults;
  const removal = change.isNullable ? setNullDefault(change) : 'DROP DEFAULT';
  return (modifiesFirst(change) ? interim !== final : isChanged)
    ? [`ALTER COLUMN ${nameOf(change)} ${final === undefined ? removal : `SET DEFAULT ${final}`}`]
    : [];
};

/**
 * A CHECK that keeps its name is there on every run. For any other, MariaDB can skip what an earlier
 * run has done, and MySQL stops.
 */
const replaceCheck = (
  old: string | undefined,
  name: string | undefined,
  condition: string,
  mayBeGone: boolean,
): string[] =>
  [
    old !== undefined &&
      joinClauses(
        'DROP CONSTRAINT',
        (mayBeGone || old !== name) && '/*M! IF EXISTS */',
        identifier(mysql, old),
      ),
    name !== undefined &&
      joinClauses(
        'ADD CONSTRAINT',
        old !== name && '/*M! IF NOT EXISTS */',
        `${identifier(mysql, name)} CHECK (${condition})`,
      ),
  ].filter((clause) => clause !== false);

const newCheckOf = ({ column }: LiveChange): string | undefined =>
  hasCheck(column) ? checkNameOf(column) : undefined;

/** The clauses of ALTER TABLE that let the column hold both old and new forms. */
export const firstClauses = (change: LiveChange): string[] => {
  if (!needsInterim(change)) return markBegun(change);
  const { checkBefore, defaults } = change;
  const type = interimType(change);
  const newCheck = newCheckOf(change);
  return [
    ...(type === undefined ? [] : [modify(change, type, defaults.interim)]),
    ...replaceCheck(
      checkBefore,
      newCheck ?? checkBefore,
      isInterimForm(change, mysql, nameOf(change)),
      newCheck === undefined || mayHaveInlineCheck(change),
    ),
    ...markBegun(change),
  ];
};

/** The clauses that make the column what it must be afterwards. */
export const lastClauses = (change: LiveChange): string[] => {
  if (!change.hasWork) return alterDefault(change);
  const { after, column, checkBefore, defaults } = change;
  const type = finalType(change);
  const newCheck = newCheckOf(change);
  const condition = checkExpression(mysql, domainOf(after, column), nameOf(change), !!column.array);
  const checkClauses = (): string[] => {
    if (needsInterim(change))
      return replaceCheck(newCheck ?? checkBefore, newCheck, condition, false);
    if (change.keepsCheck && (type === undefined || !mayHaveInlineCheck(change))) return [];
    return replaceCheck(checkBefore, newCheck, condition, mayHaveInlineCheck(change));
  };
  return [
    ...(type === undefined ? alterDefault(change) : [modify(change, type, defaults.final)]),
    ...checkClauses(),
    ...markDone(change),
  ];
};

/** Whether a CHECK that compares by the column's collation gives way to one that compares bytes. */
export const tightensCheck = (change: LiveChange): boolean =>
  change.kind === 'text' &&
  change.live.category === 'other' &&
  change.live.checks.some((check) => !/ (as|charset) binary\)/i.test(check)) &&
  lastClauses(change).some((clause) => clause.startsWith('ADD CONSTRAINT'));

/** The server copies a table for anything but a default or a last label. */
export const copiesTable = (change: LiveChange): boolean => {
  const { kind, live, to, newType } = change;
  const appendsLabels =
    kind === 'enum' &&
    newType === undefined &&
    !needsInterim(change) &&
    live.labels?.every((label, place) => label === to.stored[place]);
  const quick = appendsLabels ? /^(ALTER COLUMN|MODIFY)/ : /^ALTER COLUMN/;
  return (
    lastClauses(change).some((clause) => !quick.test(clause)) || firstClauses(change).length > 0
  );
};
