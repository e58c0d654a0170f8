import { FindOperator } from 'typeorm';
import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { printable, show, titleOf } from '../../core/wording.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import type { Codec } from '../../storage/codec.js';
import { encodeItem, encodeItems, type StoredItem } from '../column-spec.js';
import type { Encode, TypeormSpec } from './spec.js';

type AnyOperator = FindOperator<unknown>;

const OPERATOR_MARKS: unknown[] = [Symbol.for('FindOperator'), Symbol.for('EqualOperator')];

// Not instanceof, since a project can hold two copies of TypeORM.
export const isOperator = (value: unknown): value is AnyOperator =>
  OPERATOR_MARKS.includes((value as { '@instanceof'?: unknown } | null)?.['@instanceof']);

/** A copy of an operator that TypeORM, which encodes operators in place, leaves as it is. */
const asEncoded = (operator: AnyOperator): AnyOperator =>
  Object.create(Object.getPrototypeOf(operator), {
    ...Object.getOwnPropertyDescriptors(operator),
    transformValue: { value: () => undefined },
    '~encoded': { value: true },
  });

/** An operator that throws if it is written, in whichever of these ways the driver reads it. */
export const unwritable = (operand: unknown, refuse: () => unknown): AnyOperator =>
  Object.defineProperties(asEncoded(new FindOperator('any', operand)), {
    toPostgres: { value: refuse },
    toSqlString: { value: refuse },
    toString: { value: refuse },
    length: { get: refuse },
  });

/**
 * A transformer gets the list of `Any([…])` just as it would get a list that is written to this
 * column by mistake. `Any` reads through an operator inside it, whereas a write hands the operator
 * to the driver.
 */
const listForAny = (spec: TypeormSpec, values: unknown[]): AnyOperator =>
  unwritable(encodeItems(spec, values), () => spec.codec.write(values));

/** Whether each member is stored as its value. */
export const storesValues = ({ codec: { stored, table }, type }: TypeormSpec): boolean =>
  stored.every((form, ordinal) => (type === 'text' ? `${form}` : form) === table.values[ordinal]);

/** Whether a member's stored form is the value of another. */
export const isAmbiguous = ({ stored, table }: Codec): boolean =>
  stored.some(
    (form, ordinal) => typeof form !== 'boolean' && (table.ordinalOf(form) ?? ordinal) !== ordinal,
  );

/** Leaves the operator as it is, and returns a copy. */
const encodeOperator = (spec: TypeormSpec, operator: AnyOperator, encode: Encode): AnyOperator => {
  if ('~encoded' in operator) return operator;
  const { type, child, value, useParameter, multipleParameters } = operator;
  const isPattern = /^i?like$/.test(type) && spec.type === 'text' && storesValues(spec);
  if (type === 'raw' || !useParameter || (isPattern && isText(value))) return asEncoded(operator);
  if (child) return asEncoded(new FindOperator(type, encode(child)));
  // A misspelt member is `undefined` in JavaScript, and TypeORM would send it as NULL.
  if ([value].flat().includes(undefined)) spec.codec.write(undefined);
  const operand = multipleParameters ? (value as unknown[]).map(encode) : encode(value);
  return asEncoded(new FindOperator(type, operand, true, multipleParameters));
};

/**
 * In a source that we never saw, an operator is encoded again each time that it is used. So where a
 * stored number is also another member's value, it is handed over as text, which is then refused.
 */
const itemEncoderOf = (spec: TypeormSpec): ((value: unknown) => StoredItem) => {
  const { stored, table } = spec.codec;
  const isHandedAsText = isAmbiguous(spec.codec) || spec.type === 'text';
  const handOver = (form: EnumPrimitive): EnumPrimitive => (isHandedAsText ? `${form}` : form);
  const keysByForm = new Map<unknown, string>(
    stored.map((form, ordinal) => [handOver(form), table.keys[ordinal] as string]),
  );
  return (value) => {
    const key = keysByForm.get(value);
    if (key !== undefined && table.ordinalOf(value) === undefined) {
      fail({
        code: 'UNKNOWN_VALUE',
        problem: `${show(value)} is how the column stores ${printable(key)}, not a value of ${titleOf(table.name)}.`,
        expected: `the value of ${printable(key)}`,
        resolution:
          'Pass the member. If this property should hold stored forms, set transform: false.',
        enumName: table.name,
        input: value,
        suggestion: key,
      });
    }
    const form = encodeItem(spec, value);
    return form === null ? null : handOver(form);
  };
};

/** The `to` of a transformer, which sees what is written and what is filtered by. */
export const encoderOf = (spec: TypeormSpec): Encode => {
  const encodeOne = itemEncoderOf(spec);
  const encode: Encode = (value) => {
    if (isOperator(value)) return encodeOperator(spec, value, encode);
    // As text, so that a list cannot be encoded twice either.
    if (spec.isArray && value !== null)
      return postgres.listText(spec.type, encodeItems(spec, value));
    return Array.isArray(value) ? listForAny(spec, value) : encodeOne(value);
  };
  // `undefined` is TypeORM's "leave this column alone".
  return (value) => (value === undefined ? value : encode(value));
};

/**
 * The `to` of a column with `transform: false`. An unknown stored value must survive a save, so
 * this refuses only a member's value of a type that the column cannot have held.
 */
export const storedCheckerOf =
  ({ codec, type }: TypeormSpec): Encode =>
  (content) => {
    const { table, read, write } = codec;
    const value = [content]
      .flat()
      .find((item) => isText(item) !== (type === 'text') && table.ordinalOf(item) !== undefined);
    if (value === undefined || read(value) !== undefined) return content;
    return fail({
      code: 'UNKNOWN_STORED_VALUE',
      problem: `${show(value)} is a value of ${titleOf(table.name)}, but this column has transform: false and takes stored forms.`,
      expected: show(write(value)),
      resolution: 'Filter the column with enumIn or a scope, and write it through its attribute.',
      enumName: table.name,
      input: value,
    });
  };
