import type { LiveColumn, Query } from '../../catalog.js';
import { asText } from '../migration/catalog.js';
import type { MysqlColumnChange } from '../migration/change.js';
import { convertsDefault, declaredDefault } from '../migration/defaults.js';
import { readableText } from '../migration/script.js';
import { converted, isUnknown } from '../migration/values.js';
import { lastingMysqlText } from '../text.js';

/** A column's defaults as SQL, each `undefined` for none. */
export type Defaults = {
  /** While its rows change: the present one, unless that is no member. */
  readonly interim: string | undefined;
  readonly final: string | undefined;
  readonly isChanged: boolean;
  /** The present and the final one as bare text, if they are constants. */
  readonly value?: string | undefined;
  readonly finalValue?: string | undefined;
};

export const readDefaults = async (
  query: Query,
  change: MysqlColumnChange,
  { defaultSql, computesDefault, type }: LiveColumn,
): Promise<Defaults> => {
  const { kind, newType, invalidates, passesThroughText } = change;
  const isKept = convertsDefault(change) && invalidates !== 'forms';
  if (isKept && computesDefault)
    return { interim: defaultSql, final: defaultSql, isChanged: false };

  const present = computesDefault ? 'NULL' : `(${defaultSql ?? 'NULL'})`;
  const next = convertsDefault(change)
    ? converted(change, present)
    : (declaredDefault(change) ?? 'NULL');
  const [row = {}] = await query(
    `SELECT ${asText(present)} AS present, ${asText(next)} AS final, ${isUnknown(change, present)} AS is_unknown`,
  );

  // A text or JSON column takes its default only as an expression.
  const takesExpression = newType === undefined && /^\w*(text|json)/.test(type);
  const sqlOf = (value: string | undefined, isNumber: boolean): string | undefined => {
    if (value === undefined || isNumber) return value;
    return takesExpression ? `(${lastingMysqlText(value)})` : readableText(value);
  };
  const fits = row.is_unknown === '0';
  return {
    interim: fits ? sqlOf(row.present, kind === 'number' && !passesThroughText) : undefined,
    final: sqlOf(row.final, kind === 'number'),
    isChanged: computesDefault === true || row.present !== row.final,
    value: row.present,
    finalValue: row.final,
  };
};
