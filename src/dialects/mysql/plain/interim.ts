import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { SqlDialect } from '../../dialect.js';
import { checkExpression } from '../../sql/expressions.js';
import { duringUpdate, formIn } from '../migration/values.js';
import type { LiveChange } from './live.js';

// What a column allows between its first ALTER TABLE and its last.

/** The old forms that have somewhere to go, the new ones, and any temporary ones. */
export const interimForms = ({ from, to, temporary }: LiveChange): EnumPrimitive[] =>
  Array.from(
    new Set([
      ...from.stored.map((form) => formIn(from, form)),
      ...to.stored.map((form) => formIn(to, form)),
      ...(temporary?.forms ?? []),
    ]),
  );

/** The condition that the column holds only those. */
export const isInterimForm = (change: LiveChange, dialect: SqlDialect, value: string): string => {
  const { from, to, kind } = change;
  const stored =
    kind === 'list' ? Array.from(new Set([...from.stored, ...to.stored])) : interimForms(change);
  const isAlike = from.isFlags === to.isFlags && (kind !== 'list' || from.type === to.type);
  const domains = isAlike
    ? [{ ...to, stored }]
    : [kind === 'list' ? from : { ...from, stored }, to];
  return domains
    .map((domain) => checkExpression(dialect, duringUpdate(change, domain), value, kind === 'list'))
    .join(' OR ');
};

/** Whether the column must allow more than it does, or be text, before its rows can change. */
export const needsInterim = (change: LiveChange): boolean => {
  const { updates, kind, live, newType, passesThroughText, temporary, allowsTargets } = change;
  if (updates.size > 0) return newType !== undefined || temporary !== undefined || !allowsTargets;
  // Without text in between, the server would take a number for the position of a label.
  return passesThroughText && kind !== 'text' && !/^\w*(char|text)/.test(live.type);
};
