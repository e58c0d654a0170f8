import { badArgument, checkArray } from '../core/arguments.js';
import { checkOptions } from '../core/check-options.js';
import { fail } from '../core/error.js';
import type { Internals } from '../core/internals.js';
import type { Table } from '../core/table.js';
import { show, titleOf } from '../core/wording.js';
import type { FlagsInternals } from '../flags/internals.js';
import { checkAttribute } from '../toolkit/attributes.js';
import type { SchemaOptions } from './types.js';

const checkSeparator = ({ separator, many }: SchemaOptions): void => {
  if (separator === undefined) return;
  if (separator.length !== 1) badArgument(separator, 'separator', 'one character');
  if (many) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `The separator ${show(separator)} was given for a schema that takes one item.`,
    expected: 'a separator only along with many: true',
    resolution: 'Add many: true, or leave out the separator.',
    input: separator,
  });
};

const checkBigintsAsText = (table: Table): void => {
  const twin = table.values.find(
    (value) => typeof value === 'bigint' && table.ordinalOf(`${value}`) !== undefined,
  );
  if (twin === undefined) return;
  fail({
    code: 'UNREPRESENTABLE',
    problem: `${show(twin)} and ${show(`${twin}`)} of ${titleOf(table.name)} are the same as text.`,
    expected: 'a distinct form for each member',
    resolution: 'Pass accept: "key" in place of bigint: "string".',
    enumName: table.name,
    input: twin,
  });
};

const checkDefault = (
  { table, helpers }: Internals | FlagsInternals,
  options: SchemaOptions,
  isList: boolean,
): void => {
  const fallback = options.default;
  if (fallback === undefined || (fallback === null && options.nullable)) return;
  if (fallback === null) {
    fail({
      code: isList ? 'INVALID_ARGUMENT' : 'UNKNOWN_VALUE',
      problem: 'The default is null, which this schema does not let through.',
      expected: 'a default that is a possible output',
      resolution: 'Add nullable: true, or choose another default.',
      enumName: table.name,
      input: fallback,
    });
  }
  if (isList) checkArray(fallback, 'default of a list');
  for (const value of isList ? (fallback as unknown[]) : [fallback]) helpers.from(value);
};

/** Refuses bad options when a schema is made, so that its validator never has to throw. */
export const checkSchemaOptions = (
  internals: Internals | FlagsInternals,
  options: SchemaOptions,
  isFlags: boolean,
): void => {
  checkOptions(options, {
    accept: ['value', 'key', 'any'],
    nullable: 'boolean',
    many: 'boolean',
    separator: 'string',
    default: 'any',
    blankAsMissing: 'boolean',
    bigint: ['string'],
    varnames: 'boolean',
    titles: 'string',
    descriptions: 'string',
  });
  checkSeparator(options);
  for (const attribute of [options.titles, options.descriptions]) {
    if (attribute !== undefined) checkAttribute(internals.table, attribute);
  }
  if (options.bigint) checkBigintsAsText(internals.table);
  checkDefault(internals, options, options.many === true && !isFlags);
};
