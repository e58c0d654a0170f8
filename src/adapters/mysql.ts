import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show, titleOf } from '../core/wording.js';
import { misuse, type ColumnSpec } from './column-spec.js';

/** Both MySQL and MariaDB have it. It tells case and accents apart, but not trailing spaces. */
export const BINARY_COLLATION = 'utf8mb4_bin';

const INTEGER_BITS: Readonly<Record<string, number>> = { smallint: 16, integer: 32 };

export const labelsOf = ({ codec }: ColumnSpec): string[] => codec.stored.map(String);

/** As a default collation sees it: without case, accents or trailing spaces, and all emoji alike. */
const folded = (label: string): string =>
  label
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\0-\uffff]/gu, '\ufffd')
    .toLowerCase()
    .trimEnd();

/** The first label that a default collation takes for an earlier one. */
export const lookalikeIn = (labels: readonly string[]): string | undefined => {
  const seen = new Set<string>();
  return labels.find((label) => seen.size === seen.add(folded(label)).size);
};

/** Plain labels leave the collation to the table, so that the column compares with its neighbours. */
export const needsBinaryCollation = (spec: ColumnSpec): boolean => {
  const labels = labelsOf(spec);
  return (
    spec.type === 'text' &&
    (lookalikeIn(labels) !== undefined || labels.some((label) => /[^ -~]/.test(label)))
  );
};

type Misfit = { fault: string; expected: string; resolution: string };

/** Throws for the first stored form that has a misfit. */
export const checkStoredForms = (
  { codec: { stored, table } }: ColumnSpec,
  misfitOf: (form: EnumPrimitive) => Misfit | false,
): void => {
  for (const form of stored) {
    const misfit = misfitOf(form);
    if (!misfit) continue;
    const { fault, ...advice } = misfit;
    const problem = `${show(form)} of ${titleOf(table.name)} ${fault}.`;
    fail({ code: 'UNREPRESENTABLE', problem, ...advice, enumName: table.name, input: form });
  }
};

const labelMisfit = (form: EnumPrimitive, isEnum: boolean, labels: string[]): Misfit | false => {
  if (isEnum && !isText(form)) {
    return {
      fault: 'cannot be a label of a MySQL ENUM, which takes a number for a position',
      expected: 'text',
      resolution: 'Leave out the type option, or store the key.',
    };
  }
  const label = `${form}`;
  const isTwin = (other: string): boolean => other !== label && other.trimEnd() === label.trimEnd();
  if (label.endsWith(' ') && (isEnum || labels.some(isTwin))) {
    return {
      fault: 'ends in a space, which MySQL ignores',
      expected: 'text without trailing spaces',
      resolution: 'Store the key or an attribute in its place.',
    };
  }
  if (isEnum && label === '') {
    return {
      fault: 'is what a MySQL ENUM holds after a bad write, so it cannot be a label',
      expected: 'text that is not empty',
      resolution: 'Leave out the type option, or store the key.',
    };
  }
  return (
    Array.from(label).length > 255 && {
      fault: 'is too long for its MySQL column',
      expected: 'at most 255 characters',
      resolution: 'Store the key or an attribute in its place.',
    }
  );
};

const integerMisfit = (form: EnumPrimitive, { sqlType, isArray }: ColumnSpec): Misfit | false => {
  if (isArray) {
    return (
      !Number.isSafeInteger(Number(form)) && {
        fault: 'would be rounded in a JSON list',
        expected: 'an integer below 2^53',
        resolution: 'Set type: "text".',
      }
    );
  }
  const bits = INTEGER_BITS[sqlType ?? ''] ?? 64;
  return (
    BigInt.asIntN(bits, BigInt(form)) !== BigInt(form) && {
      fault: `does not fit a column of type ${show(sqlType)}`,
      expected: `an integer of ${bits} bits with its sign`,
      resolution: 'Leave out the type option, or choose a wider type.',
    }
  );
};

/** Under a lax `sql_mode` MySQL stores the nearest thing that fits, so a misfit is refused here. */
export const checkMysqlColumn = (spec: ColumnSpec): void => {
  const { codec, type, sqlType, isArray } = spec;
  if (isArray && sqlType === 'enum') {
    misuse(codec, {
      problem: 'A MySQL ENUM holds one label, not a list.',
      expected: 'either array: true or type: "enum"',
      resolution: 'Leave out the type option, and the list is stored as JSON.',
      input: sqlType,
    });
  }
  if (type === 'integer' || type === 'bigint') {
    checkStoredForms(spec, (form) => integerMisfit(form, spec));
  } else if (type === 'text' && !isArray) {
    const labels = labelsOf(spec);
    checkStoredForms(spec, (form) => labelMisfit(form, sqlType === 'enum', labels));
  }
};
