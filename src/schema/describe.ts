import { checkChoice } from '../core/arguments.js';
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

const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The item, or a text of several items. */
const orSeparated = (item: JsonSchema, separator: string | undefined): JsonSchema => {
  if (separator === undefined) return item;
  const texts = ((item.enum ?? []) as unknown[])
    .filter(isText)
    .filter((text) => !text.includes(separator));
  if (texts.length === 0 && !isText(item.pattern)) return item;
  const one = isText(item.pattern)
    ? item.pattern.slice(1, -1)
    : `(${texts.map(escapePattern).join('|')})`;
  return {
    anyOf: [item, { type: 'string', pattern: `^${one}(${escapePattern(separator)}${one})+$` }],
  };
};

const describeShape = (subject: Subject, side: 'input' | 'output', target: Target): JsonSchema => {
  const { many, nullable = false, separator } = subject.options;
  if (!many || (subject.flags && side === 'output'))
    return describeItem(subject, side, target, nullable);
  const item = describeItem(subject, side, target, false);
  const array = typed('array', target, nullable);
  if (side === 'output') return { ...array, items: item };
  const given = orSeparated(item, separator);
  return { anyOf: [given, { ...array, items: given }] };
};

/** The default as a client would send it. */
const describeDefault = (subject: Subject): JsonSchema => {
  const { table, flags, options } = subject;
  const given = options.default;
  if (given === undefined || given === null) return given === null ? { default: null } : {};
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
    ...describeShape(subject, side, target as Target),
    ...(side === 'input' && describeDefault(subject)),
  };
};
