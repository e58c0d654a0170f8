import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import type { Member } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show, titleOf } from '../core/wording.js';
import type { FlagsInternals } from '../flags/internals.js';
import { textOf } from '../toolkit/attribute-text.js';
import type { Subject } from './subject.js';
import type { JsonSchema, Target } from './types.js';

type JsonValue = string | number | boolean;

/** More flags than this have too many sets to list. */
const MAX_LISTED_FLAGS = 8;

export const toJson = ({ table: { name }, options }: Subject, value: EnumPrimitive): JsonValue => {
  if (typeof value !== 'bigint') return value;
  if (options.bigint) return `${value}`;
  return fail({
    code: 'UNREPRESENTABLE',
    problem: `${show(value)} of ${titleOf(name)} has no exact form in JSON.`,
    expected: 'strings, numbers and booleans',
    resolution: 'Pass bigint: "string" to carry it as decimal text.',
    enumName: name,
    input: value,
  });
};

export const typed = (type: string, target: Target, nullable: boolean): JsonSchema =>
  !nullable ? { type } : target === 'openapi-3.0' ? { type, nullable } : { type: [type, 'null'] };

const listed = (values: JsonValue[], target: Target, nullable: boolean): JsonSchema => {
  const types = new Set<string>(values.map((value) => typeof value));
  const type = values.every(Number.isInteger) ? 'integer' : (Array.from(types)[0] as string);
  // OpenAPI 3.0 has no list of types, and `enum` alone says enough.
  return {
    ...(types.size === 1 && typed(type, target, nullable)),
    enum: nullable ? [...values, null] : values,
  };
};

const describeSet = (
  subject: Subject,
  flags: FlagsInternals,
  isOpen: boolean,
  target: Target,
  nullable: boolean,
): JsonSchema => {
  const { singles, isBig, all } = flags;
  const toWire = (bits: bigint): JsonValue => toJson(subject, isBig ? bits : Number(bits));
  const lowest = singles[0]?.[1] ?? 1n;
  const hasGaps = ((all + lowest) & all) !== 0n;
  if (!isOpen && singles.length <= MAX_LISTED_FLAGS && (isBig || hasGaps)) {
    const sets = singles.reduce(
      (found, [, bit]) => [...found, ...found.map((set) => set | bit)],
      [0n],
    );
    return listed(sets.map(toWire), target, nullable);
  }
  if (isText(toWire(all)))
    return { ...typed('string', target, nullable), pattern: '^(0|[1-9][0-9]{0,1023})$' };
  return {
    ...typed('integer', target, nullable),
    minimum: 0,
    maximum: isOpen ? Number.MAX_SAFE_INTEGER : Number(all),
    ...(!isOpen && lowest > 1n && { multipleOf: Number(lowest) }),
  };
};

/** The schema of one value or key. */
export const describeItem = (
  subject: Subject,
  side: 'input' | 'output',
  target: Target,
  nullable: boolean,
): JsonSchema => {
  const { table, flags, options } = subject;
  const byKey = side === 'input' && options.accept === 'key';
  if (flags && !byKey) {
    const isOpen =
      flags.unknownBits === 'keep' || (flags.unknownBits === 'drop' && side === 'input');
    return describeSet(subject, flags, isOpen, target, nullable);
  }

  const choices = byKey
    ? Array.from(table.names).map(([name, ordinal]) => ({
        json: name,
        name,
        member: table.members[ordinal] as Member,
      }))
    : table.members.map((member) => ({
        json: toJson(subject, member.value),
        name: member.key,
        member,
      }));
  const only = (json: JsonValue | null): JsonSchema =>
    target === 'openapi-3.0' ? { enum: [json] } : { const: json };
  const text = (keyword: string, member: Member, attribute: string | undefined): JsonSchema => {
    const content =
      attribute === undefined ? undefined : textOf(member, attribute, member[attribute]);
    return content === undefined ? {} : { [keyword]: content };
  };

  return {
    ...listed(
      choices.map(({ json }) => json),
      target,
      nullable,
    ),
    ...(options.varnames && { 'x-enum-varnames': choices.map(({ name }) => name) }),
    ...((options.titles ?? options.descriptions) !== undefined && {
      oneOf: [
        ...choices.map(({ json, member }) => ({
          ...only(json),
          ...text('title', member, options.titles),
          ...text('description', member, options.descriptions),
        })),
        ...(nullable ? [only(null)] : []),
      ],
    }),
  };
};
