import { checkChoice } from '../core/arguments.js';
import { escapePattern } from '../core/escape-pattern.js';
import { isText } from '../core/guards.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { describeItem, toJson, typed } from './describe-item.js';
import type { Subject } from './subject.js';
import type { JsonSchema, Target } from './types.js';

const DIALECTS: Readonly<Record<Target, JsonSchema>> = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#' },
  'openapi-3.0': {},
};

/** The pattern of one item inside a text of several, if items can be text at all. */
const patternOf = (item: JsonSchema, separator: string): string | undefined => {
  if (isText(item.pattern)) return item.pattern.slice(1, -1);
  const texts = ((item.enum ?? []) as unknown[])
    .filter(isText)
    .filter((text) => !text.includes(separator));
  return texts.length > 0 ? `(${texts.map(escapePattern).join('|')})` : undefined;
};

/** Blank text without the separator, so that a pattern has only one way to split a text. */
const blankPattern = (separator: string): string =>
  separator.trim() === '' ? `[^\\S${separator}]*` : '\\s*';

/** The item, or a text of several items. */
const orSeparated = (
  item: JsonSchema,
  separator: string | undefined,
  skipsBlanks: boolean,
): JsonSchema => {
  if (separator === undefined) return item;
  const choices = [
    patternOf(item, separator),
    skipsBlanks ? blankPattern(separator) : undefined,
  ].filter(isText);
  if (choices.length === 0) return item;
  const one = choices.length > 1 ? `(${choices.join('|')})` : choices[0];
  // Text that is blank throughout is absent, even if it holds the separator.
  const start = skipsBlanks ? '^(?!\\s*$)' : '^';
  return {
    anyOf: [
      item,
      { type: 'string', pattern: `${start}${one}(${escapePattern(separator)}${one})+$` },
    ],
  };
};

const orBlank = (schema: JsonSchema): JsonSchema => ({
  anyOf: [schema, { type: 'string', pattern: '^\\s*$' }],
});

const describeInput = (subject: Subject, target: Target): JsonSchema => {
  const {
    many,
    nullable = false,
    separator,
    blankAsMissing,
    accept,
    default: fallback,
  } = subject.options;
  // `'any'` is described by the form that a client should send, not by all that it takes.
  const skipsBlanks = blankAsMissing === true && accept !== 'any';
  const mayBeBlank = skipsBlanks && (nullable || fallback !== undefined);
  if (!many) {
    const item = describeItem(subject, 'input', target, nullable);
    return mayBeBlank ? orBlank(item) : item;
  }
  const given = orSeparated(describeItem(subject, 'input', target, false), separator, skipsBlanks);
  const list = { ...typed('array', target, nullable), items: skipsBlanks ? orBlank(given) : given };
  return { anyOf: [mayBeBlank ? orBlank(given) : given, list] };
};

const describeOutput = (subject: Subject, target: Target): JsonSchema => {
  const { many, nullable = false } = subject.options;
  if (!many || subject.flags) return describeItem(subject, 'output', target, nullable);
  return {
    ...typed('array', target, nullable),
    items: describeItem(subject, 'output', target, false),
  };
};

/** The default as a client would send it. */
const describeDefault = (subject: Subject): JsonSchema => {
  const { table, flags, options } = subject;
  const given = options.default;
  if (given === undefined) return {};
  if (given === null) return { default: null };
  const keyOf = (value: unknown): unknown => table.keys[table.ordinalOf(value) as number];
  const toWire = (value: EnumPrimitive): unknown =>
    options.accept === 'key' ? keyOf(value) : toJson(subject, value);
  if (flags && options.many && options.accept === 'key')
    return { default: flags.helpers.split(given) };
  const wire = typeof given === 'object' ? given.map(toWire) : toWire(given);
  // A set of flags may have no key of its own.
  return wire === undefined ? {} : { default: wire };
};

export const describe = (
  subject: Subject,
  side: 'input' | 'output',
  target: unknown,
): JsonSchema => {
  checkChoice(target, 'target', Object.keys(DIALECTS));
  const { name } = subject.table;
  return {
    ...DIALECTS[target as Target],
    ...(name !== undefined && { title: name }),
    ...(side === 'input'
      ? { ...describeInput(subject, target as Target), ...describeDefault(subject) }
      : describeOutput(subject, target as Target)),
  };
};
