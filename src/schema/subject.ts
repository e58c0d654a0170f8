import { badArgument, checkArray, checkOptions } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { createHelpers } from '../core/helpers.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show, titleOf } from '../core/wording.js';
import { flagsInternalsOf, type FlagsInternals } from '../flags/internals.js';
import { checkAttribute } from '../toolkit/attributes.js';
import type { SchemaOptions } from './types.js';

type ItemReader = {
  /** Throws an EnumError for a bad item. */
  readonly readItem: (input: unknown) => EnumPrimitive;
  readonly tryItem: (input: unknown) => EnumPrimitive | undefined;
};

/** An enum or flags with checked options: what the validator and the JSON Schema both go by. */
export type Subject = ItemReader & {
  readonly table: Table;
  readonly flags: FlagsInternals | undefined;
  readonly options: SchemaOptions;
};

const DECIMAL = /^(0|-?[1-9][0-9]{0,1023})$/;

const checkSchemaOptions = (options: SchemaOptions, table: Table): void => {
  checkOptions(options, {
    accept: ['value', 'key', 'any'],
    nullable: 'boolean',
    many: 'boolean',
    separator: 'string',
    default: 'any',
    bigint: ['string'],
    varnames: 'boolean',
    titles: 'string',
    descriptions: 'string',
  });
  const { separator, many, titles, descriptions } = options;
  if (separator !== undefined && (!many || separator.length !== 1))
    badArgument(separator, 'separator', 'one character, along with many: true');
  for (const attribute of [titles, descriptions]) {
    if (attribute !== undefined) checkAttribute(table, attribute);
  }
  const twin =
    options.bigint &&
    table.values.find(
      (value) => typeof value === 'bigint' && table.ordinalOf(`${value}`) !== undefined,
    );
  if (twin !== undefined) {
    fail({
      code: 'UNREPRESENTABLE',
      problem: `${show(twin)} and ${show(`${twin}`)} of ${titleOf(table.name)} are the same as text.`,
      expected: 'a distinct form for each member',
      resolution: 'Use accept: "key".',
      enumName: table.name,
      input: twin,
    });
  }
};

export const subjectOf = (source: unknown, options: SchemaOptions): Subject => {
  const flags = flagsInternalsOf(source);
  const { table, helpers } = flags ?? internalsOf(source);
  checkSchemaOptions(options, table);

  const fromDecimal = (input: unknown): EnumPrimitive | undefined =>
    options.bigint && isText(input) && DECIMAL.test(input)
      ? helpers.tryFrom(BigInt(input))
      : undefined;
  const readers: Record<'value' | 'key' | 'any', () => ItemReader> = {
    value: () => ({
      readItem: (input) => fromDecimal(input) ?? helpers.from(input),
      tryItem: (input) => fromDecimal(input) ?? helpers.tryFrom(input),
    }),
    key: () => {
      // Flags have no lookup by key of their own.
      const { fromKey, tryFromKey } = flags ? createHelpers(table) : internalsOf(source).helpers;
      return { readItem: fromKey, tryItem: tryFromKey };
    },
    any: () => ({ readItem: helpers.coerce, tryItem: helpers.tryCoerce }),
  };

  const fallback = options.default;
  if (fallback !== undefined && !(fallback === null && options.nullable)) {
    const isList = options.many && !flags;
    if (isList) checkArray(fallback, 'default');
    for (const value of isList ? (fallback as unknown[]) : [fallback]) helpers.from(value);
  }
  return { table, flags, options, ...readers[options.accept ?? 'value']() };
};
