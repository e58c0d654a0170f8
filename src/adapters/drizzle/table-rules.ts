// A rule is an index, a CHECK or a policy. drizzle-kit writes its SQL without its parameters, or
// inlines them, in PostgreSQL without asking the column. So the members in a rule become literals.
import { Column, is, Param, Placeholder, sql, SQL, StringChunk } from 'drizzle-orm';
import { hidden } from '../../core/internals.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import { misuse, type StoredItem } from '../column-spec.js';
import type { DrizzleSpec } from './dialect.js';
import { toDriver } from './driver-values.js';
import { literalOf } from './literals.js';
import { findDrizzleSpec } from './spec.js';

/** Drizzle also builds the rules when an application starts, so only writing one out may throw. */
const whenWritten = (write: () => SQL): unknown => sql.param(true, { mapToDriverValue: write });

/** A rule writes no row, so it may name a fallback, and a stored form where none can be a value. */
const storedInRule = (spec: DrizzleSpec, given: unknown): StoredItem => {
  const { stored, table, write } = spec.codec;
  const takesStored = stored.every((form) => table.ordinalOf(form) === undefined);
  const encode = (item: unknown): StoredItem =>
    item === null || (takesStored && stored.includes(item as EnumPrimitive))
      ? (item as StoredItem)
      : write(item);
  return toDriver({ ...spec, codec: { ...spec.codec, encode } }, given) as StoredItem;
};

const spelledOut = (parameter: Param): unknown => {
  const { value, encoder } = parameter;
  if (is(value, Placeholder) || is(value, SQL)) return parameter;
  const filtered = hidden(encoder, '~filtered') as DrizzleSpec | undefined;
  if (filtered) return whenWritten(() => literalOf(filtered, value as StoredItem));
  const spec = findDrizzleSpec(encoder);
  return spec ? whenWritten(() => literalOf(spec, storedInRule(spec, value))) : parameter;
};

const COMPARISON =
  /^(?:[\s(),=<>!]|::\s*\w+\b|\bas\s+\w+\b|\b(?:not|in|is|distinct|from|between|i?like)\b)*$/i;

/** The operands of each comparison in a template: the chunks that only operators keep apart. */
const comparisonsIn = (chunks: readonly unknown[]): unknown[][] => {
  const comparisons: unknown[][] = [[]];
  for (const chunk of chunks) {
    if (!is(chunk, StringChunk)) comparisons.at(-1)?.push(chunk);
    else if (!COMPARISON.test([chunk.value].flat().join(''))) comparisons.push([]);
  }
  return comparisons;
};

/** Raw SQL takes stored forms, so a value in it could be meant either way. */
const checkRawValues = (operands: readonly unknown[]): void => {
  for (const column of operands.filter((operand) => is(operand, Column))) {
    const codec = findDrizzleSpec(column)?.codec;
    if (!codec) continue;
    for (const operand of operands.flat()) {
      const stored = codec.stored[codec.table.ordinalOf(operand) ?? -1];
      if (stored === undefined || stored === operand) continue;
      misuse(codec, {
        problem: `An index, CHECK or policy compares ${show(column.name)} with ${show(operand)} in raw SQL, but that member is stored as ${show(stored)}.`,
        expected: 'a comparison that goes through the column',
        resolution: 'Write it with eq, ne, inArray or enumIn.',
        input: operand,
      });
    }
  }
};

/** Makes a copy, since a query may use the same condition. */
const withLiterals = (chunk: unknown): unknown => {
  if (Array.isArray(chunk)) return chunk.map(withLiterals);
  if (is(chunk, Param)) return spelledOut(chunk);
  const subquery = chunk as { toSQL?: unknown; getSQL: () => SQL } | undefined;
  if (subquery?.toSQL) return sql`(${withLiterals(subquery.getSQL())})`;
  if (!is(chunk, SQL)) return chunk;
  const check = whenWritten(() => {
    comparisonsIn(chunk.queryChunks).forEach(checkRawValues);
    return sql.empty();
  });
  const copy: unknown = Object.create(
    Object.getPrototypeOf(chunk),
    Object.getOwnPropertyDescriptors(chunk),
  );
  return Object.assign(copy as SQL, {
    queryChunks: [check, ...chunk.queryChunks.map(withLiterals)],
  });
};

/** Where a CHECK and a policy keep their SQL, and the `config` of an index. */
const SQL_PROPERTIES = ['value', 'using', 'withCheck', 'where', 'columns'];

type RuleBuilder = Record<string, unknown> & { config?: Record<string, unknown> };

const rewrite = (rule: RuleBuilder | undefined): void => {
  const holder = rule?.config ?? rule;
  for (const name of SQL_PROPERTIES) if (holder?.[name]) holder[name] = withLiterals(holder[name]);
};

/** A table is given the function that builds its rules after its columns are built, hence a setter. */
export const encodeRulesOf = (table: object): void => {
  const key = Symbol.for('drizzle:ExtraConfigBuilder');
  if (Object.getOwnPropertyDescriptor(table, key)?.set) return;
  let wrapped: unknown;
  Object.defineProperty(table, key, {
    configurable: true,
    enumerable: true,
    get: () => wrapped,
    set: (buildRules: (columns: unknown) => Record<string, RuleBuilder> | undefined) => {
      wrapped = (columns: unknown) => {
        const rules = buildRules(columns);
        Object.values(rules ?? {})
          .flat()
          .forEach(rewrite);
        return rules;
      };
    },
  });
};
