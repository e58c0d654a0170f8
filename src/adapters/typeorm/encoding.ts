import { FindOperator } from 'typeorm';
import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { printable, show, titleOf } from '../../core/wording.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import { encodeItem, encodeItems, type StoredItem } from '../column-spec.js';
import { checkOperand, restoreOperand } from './reuse.js';
import type { TypeormSpec } from './spec.js';

type AnyOperator = FindOperator<unknown>;

type Encode = (value: unknown) => unknown;

const OPERATOR_MARKS: unknown[] = [Symbol.for('FindOperator'), Symbol.for('EqualOperator')];

// Not instanceof, since a project can hold two copies of TypeORM.
const isOperator = (value: unknown): value is AnyOperator =>
  OPERATOR_MARKS.includes((value as { '@instanceof'?: unknown } | null)?.['@instanceof']);

/**
 * A transformer gets the list of `Any([…])` just as it would get a list that is written to this
 * column by mistake. `Any` reads through an operator inside it, whereas a write hands the operator
 * to the driver, and whichever of these ways the driver then reads it, it throws.
 */
const listForAny = (spec: TypeormSpec, values: unknown[]): AnyOperator => {
  const refuse = (): unknown => spec.codec.write(values);
  return Object.defineProperties(new FindOperator('any', encodeItems(spec, values)), {
    transformValue: { value: () => undefined },
    '~encoded': { value: true },
    toPostgres: { value: refuse },
    toSqlString: { value: refuse },
    toString: { value: refuse },
    length: { get: refuse },
  });
};

/** TypeORM 0.3 often hands over a whole operator. This leaves it as it is, and returns a copy. */
const encodeOperator = (spec: TypeormSpec, operator: AnyOperator, encode: Encode): AnyOperator => {
  restoreOperand(operator);
  const { type, child, value, useParameter, multipleParameters } = operator;
  if (type === 'raw' || !useParameter || '~encoded' in operator) return operator;
  checkOperand(spec, operator);
  const operand = child ?? value;
  return multipleParameters && !child
    ? new FindOperator(type, (operand as unknown[]).map(encode), true, true)
    : new FindOperator(type, encode(operand));
};

/**
 * An operator from a second copy of TypeORM is encoded again each time that it is used. So where a
 * stored number is also another member's value, it is handed over as text, which is then refused.
 */
const itemEncoderOf = (spec: TypeormSpec): ((value: unknown) => StoredItem) => {
  const { stored, table } = spec.codec;
  const isAmbiguous = stored.some(
    (form, ordinal) => typeof form !== 'boolean' && (table.ordinalOf(form) ?? ordinal) !== ordinal,
  );
  const handOver = (form: EnumPrimitive): EnumPrimitive =>
    isAmbiguous || spec.type === 'text' ? `${form}` : form;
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
