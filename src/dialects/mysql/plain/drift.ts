import { escapePattern } from '../../../core/escape-pattern.js';
import { isText } from '../../../core/guards.js';
import {
  CATALOG_DEFAULT,
  hasNamesakeCheck,
  onColumn,
  onTable,
  titleOf,
} from '../migration/catalog.js';
import { convertsDefault } from '../migration/defaults.js';
import { mayHaveInlineCheck } from '../migration/definition.js';
import { readableText } from '../migration/script.js';
import { interimType, isModified } from './definition.js';
import type { LiveChange } from './live.js';
import { isMarked } from './mark.js';
import { failIfAny } from './session.js';

// What a script takes from the development database must be so in production, or be as an earlier
// run has left it.

/** The catalog has several ways to write a quote, a backslash, a control character or an emoji. */
const patternOf = (text: string): string =>
  text
    .split(/['\\]|[^ -\uffff]/u)
    .map(escapePattern)
    .join('.{0,4}');

const matches = (field: string, patterns: readonly string[]): string =>
  `${field} REGEXP ${readableText(`(?-i)^(${Array.from(new Set(patterns)).join('|')})$`)}`;

/** How the catalog spells a default that the script has written. */
const writtenPattern = ({ kind, live }: LiveChange, sql = '', value = 'NULL'): string => {
  const [, bytes] = /^\(CONVERT\(X'(\w+)'/.exec(sql) ?? [];
  if (bytes) return `.*(?i:${bytes}).*`;
  const isPadded = kind === 'number' && (live.category === 'number' || live.formatsNumbers);
  if (!isPadded) return patternOf(value);
  return `0*${patternOf(value)}${value.includes('.') ? '0*' : '([.]0*)?'}`;
};

const hasSameDefault = (change: LiveChange): string => {
  const { defaults, catalogDefault, isRepeatable, live } = change;
  const patterns = [patternOf(catalogDefault)];
  if (!live.computesDefault) {
    patterns.push(writtenPattern(change, defaults.interim, defaults.value));
    if (isRepeatable) patterns.push(writtenPattern(change, defaults.final, defaults.finalValue));
  }
  const isSame = matches(CATALOG_DEFAULT, patterns);
  // After a swap, the new default is also an old form, so only the mark tells that it is new.
  return isRepeatable ? isSame : `(${isSame} OR ${isMarked(change)})`;
};

const hasSameCollation = (change: LiveChange): string => {
  const { column, ownCollation } = change;
  const isSame = `COLLATION_NAME = ${ownCollation ? readableText(ownCollation) : `(SELECT TABLE_COLLATION FROM information_schema.TABLES WHERE ${onTable(column)})`}`;
  const [, labels] = /^(enum\(.*\)) CHARACTER SET /s.exec(interimType(change) ?? '') ?? [];
  return labels ? `(${isSame} OR ${matches('COLUMN_TYPE', [patternOf(labels)])})` : isSame;
};

/** All that MODIFY states or forgets, except what the migration is there to change. */
const definitionTerms = (change: LiveChange): (string | false)[] => {
  const { column, kind, live, newType, comment } = change;
  const keepsType = newType === undefined;
  return [
    keepsType &&
      (kind === 'enum' ? "DATA_TYPE = 'enum'" : `COLUMN_TYPE = ${readableText(live.type)}`),
    keepsType && kind !== 'number' && hasSameCollation(change),
    `IS_NULLABLE = '${change.isNullable ? 'YES' : 'NO'}'`,
    `REPLACE(EXTRA, 'DEFAULT_GENERATED', '') ${change.isInvisible ? "LIKE '%INVISIBLE'" : "= ''"}`,
    comment ? `CAST(COLUMN_COMMENT AS BINARY) = ${readableText(comment)}` : "COLUMN_COMMENT = ''",
    kind !== 'list' &&
      !mayHaveInlineCheck(change) &&
      !change.hasNamesakeCheck &&
      `NOT ${hasNamesakeCheck(column)}`,
  ];
};

export const checkDefinition = (change: LiveChange): string[] => {
  const { column, invalidates } = change;
  const isRestated = isModified(change);
  const terms = [
    ...(isRestated ? definitionTerms(change) : []),
    convertsDefault(change) && (isRestated || invalidates === 'forms') && hasSameDefault(change),
  ].filter(isText);
  if (terms.length === 0) return [];
  return [
    failIfAny(
      `${titleOf(column)} has another ${isRestated ? 'definition' : 'default'} than in the development database. Make them alike or use --guarded`,
      `information_schema.COLUMNS WHERE ${onColumn(column)} AND (${terms.join(' AND ')}) IS NOT TRUE`,
    ),
  ];
};
