import { isText } from '../../../core/guards.js';
import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Domain } from '../../../storage/column-type.js';
import { exactItem, exactLiteral } from '../../sql/expressions.js';
import { mysql } from '../dialect.js';
import { quote } from './script.js';

const itemsOf = (list: string): string =>
  `JSON_TABLE(${list}, '$[*]' COLUMNS (place FOR ORDINALITY, item JSON PATH '$')) AS items`;

// An item is known by its JSON, or if it is text by a quote and the text, so that escapes do not count.
const ITEM = exactItem(
  mysql,
  'text',
  `IFNULL(IF(JSON_TYPE(items.item) = 'STRING', CONCAT('"', JSON_UNQUOTE(items.item)), CAST(items.item AS CHAR)), 'null')`,
);

const itemLiteral = ({ type }: Domain, stored: EnumPrimitive | null): string =>
  exactLiteral(
    mysql,
    'text',
    stored !== null && (type === 'text' || isText(stored)) ? `"${stored}` : `${stored}`,
  );

/** Whether a JSON list has an item that is, or with `NOT IN` is not, among these. */
export const hasItem = (
  list: string,
  operator: 'IN' | 'NOT IN',
  domain: Domain,
  stored: readonly (EnumPrimitive | null)[],
): string =>
  `(SELECT COUNT(*) FROM ${itemsOf(list)} WHERE ${ITEM} ${operator} (${stored.map((each) => itemLiteral(domain, each)).join(', ')})) > 0`;

export const hasUnknownItem = (domain: Domain, list: string): string =>
  `CASE WHEN ${list} IS NULL THEN FALSE WHEN NOT JSON_VALID(${list}) THEN TRUE WHEN JSON_TYPE(${list}) <> 'ARRAY' THEN TRUE ELSE ${hasItem(list, 'NOT IN', domain, [...domain.stored, null])} END`;

/** The list with its items replaced. JSON_ARRAYAGG would be shorter, but MySQL's keeps no order. */
export const convertList = (
  from: Domain,
  to: Domain,
  updates: ReadonlyMap<EnumPrimitive, EnumPrimitive | null>,
  list: string,
): string => {
  const cases = Array.from(updates, ([form, target]) => {
    const withoutBrackets = mysql.listText(to.type, [target]).slice(1, -1);
    return `WHEN ${itemLiteral(from, form)} THEN ${quote(withoutBrackets)}`;
  });
  const item = `CASE ${ITEM} ${cases.join(' ')} ELSE IFNULL(CAST(items.item AS CHAR), 'null') END`;
  return `IF(${list} IS NULL, NULL, (SELECT CONCAT('[', IFNULL(GROUP_CONCAT(${item} ORDER BY items.place), ''), ']') FROM ${itemsOf(list)}))`;
};
