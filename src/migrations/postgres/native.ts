import { checkLabel } from '../sql/labels.js';
import { storedOf, type EnumSnapshot } from '../snapshot-format.js';
import type { Conversion } from '../conversion.js';
import { withRewriter } from './rewrite.js';
import type { MigrationStep } from '../target.js';
import { identifier, qualified, textLiteral } from '../sql/text.js';

const OLD_TYPE = 'enumerant_old_type';

const quote = (text: string): string => textLiteral('postgres', text);

export { checkLabel };

const labelsOf = (snapshot: EnumSnapshot): string[] =>
  snapshot.members.map(storedOf).map(checkLabel);

export const createType = (snapshot: EnumSnapshot, type: string): string =>
  `CREATE TYPE ${type} AS ENUM (${labelsOf(snapshot).map(quote).join(', ')})`;

const renameLabels = (
  type: string,
  renames: readonly (readonly [string, string])[],
  inUse: ReadonlySet<string>,
): string[] => {
  const rename = (from: string, to: string): string =>
    `ALTER TYPE ${type} RENAME VALUE ${quote(from)} TO ${quote(to)}`;
  const freed = new Set(renames.map(([from]) => from));
  if (!renames.some(([, to]) => freed.has(to)))
    return renames.map(([from, to]) => rename(from, to));
  // Labels that trade places step aside first.
  const spare = (index: number): string => {
    let label = `enumerant_${index}`;
    while (inUse.has(label)) label += '_';
    return label;
  };
  return [
    ...renames.map(([from], index) => rename(from, spare(index))),
    ...renames.map(([, to], index) => rename(spare(index), to)),
  ];
};

const addLabels = (type: string, labels: readonly string[], kept: readonly string[]): string[] => {
  const present = new Set(kept);
  return labels.flatMap((label, index) => {
    if (present.has(label)) return [];
    const place =
      index > 0
        ? `AFTER ${quote(labels[index - 1] as string)}`
        : `BEFORE ${quote(kept[0] as string)}`;
    return [`ALTER TYPE ${type} ADD VALUE ${quote(label)} ${place}`];
  });
};

const swapType = (
  after: EnumSnapshot,
  conversion: Conversion,
  schema: string | undefined,
  type: string,
): string[] => {
  const oldType = qualified('postgres', schema, OLD_TYPE);
  return withRewriter(conversion, [
    `ALTER TYPE ${type} RENAME TO ${identifier('postgres', OLD_TYPE)}`,
    createType(after, type),
    `SELECT pg_temp.enumerant_rewrite(attrelid, attname, ${quote(type)})
FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
WHERE relkind IN ('r', 'p') AND attinhcount = 0
  AND atttypid IN (${quote(oldType)}::regtype, ${quote(`${oldType}[]`)}::regtype)`,
    `DROP TYPE ${oldType}`,
  ]);
};

export const migrateNativeType = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  conversion: Conversion,
  schema: string | undefined,
  name: string,
): MigrationStep[] => {
  const type = qualified('postgres', schema, name);
  const [oldLabels, labels] = [labelsOf(before), labelsOf(after)];
  const kept = oldLabels.map((label) => conversion.forms.get(label) as string);
  const keptSet = new Set(kept);
  const keepsOrder = labels
    .filter((label) => keptSet.has(label))
    .every((label, index) => label === kept[index]);

  // PostgreSQL can neither drop nor move a label.
  if (!conversion.keepsAll || !keepsOrder) {
    return [
      {
        description: `Replace the type ${type} and rewrite its columns`,
        statements: swapType(after, conversion, schema, type),
      },
    ];
  }
  const renames = oldLabels
    .map((label, index) => [label, kept[index] as string] as const)
    .filter(([from, to]) => from !== to);
  return [
    {
      description: `Rename labels of ${type}`,
      statements: renameLabels(type, renames, new Set([...oldLabels, ...labels])),
    },
    {
      description: `Add labels to ${type}; they can be used once this is committed`,
      statements: addLabels(type, labels, kept),
    },
  ];
};
