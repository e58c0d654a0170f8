import { isRecord } from '../core/guards.js';
import { failToDefine } from '../core/read-options.js';
import { aliasesOf, type AttributeValues, type Member, type Table } from '../core/table.js';
import { show } from '../core/wording.js';
import { amended, enumOfMembers, type NameOption } from './records.js';

/** Compares arrays and records by content. Each pair is opened once, since attributes may have cycles. */
const isSame = (
  left: unknown,
  right: unknown,
  opened = new Map<unknown, Set<unknown>>(),
): boolean => {
  if (Object.is(left, right) || opened.get(left)?.has(right)) return true;
  opened.set(left, (opened.get(left) ?? new Set()).add(right));
  return (
    (Array.isArray(left) ? Array.isArray(right) : isRecord(left) && isRecord(right)) &&
    Object.keys({ ...(left as object), ...(right as object) }).every((name) =>
      isSame((left as AttributeValues)[name], (right as AttributeValues)[name], opened),
    )
  );
};

/** Refuses a name that comes twice with different contents. */
const checkNames = (
  options: NameOption,
  kind: 'member' | 'alias',
  entries: readonly (readonly [name: string, content: unknown])[],
): void => {
  const contents = new Map(entries);
  for (const [name, content] of entries) {
    if (isSame(content, contents.get(name))) continue;
    failToDefine(options, {
      code: 'DUPLICATE_KEY',
      problem: `the ${kind} ${show(name)} is defined differently on each side`,
      expected: 'the same definition on both',
      resolution: 'Rename it, or omit it from one side.',
      input: name,
    });
  }
};

/** Not left to `readDefinition`, whose advice names an option that composing does not have. */
const checkValues = (options: NameOption, members: readonly Member[]): void => {
  const keys = new Map(members.map(({ key, value }) => [value, key]));
  for (const { key, value } of members) {
    if (key === keys.get(value)) continue;
    failToDefine(options, {
      code: 'DUPLICATE_VALUE',
      problem: `${show(key)} and ${show(keys.get(value))} share the value ${show(value)}`,
      expected: 'each value once',
      resolution: 'Change one, or omit it from one side.',
      input: value,
    });
  }
};

/** One enum from several tables. A member or alias that they share unchanged is no clash. */
export const join = (
  tables: readonly Table[],
  options: NameOption & { aliases?: object },
  attributeDefaults?: object,
): never => {
  const members = tables.flatMap((table) => table.members);
  const aliases = [...tables.flatMap(aliasesOf), ...Object.entries(options.aliases ?? {})];
  // The ordinals may differ, since they are counted afresh.
  checkNames(
    options,
    'member',
    members.map((member) => [member.key, amended(member, { ordinal: 0 })]),
  );
  checkNames(options, 'alias', aliases);
  checkValues(options, members);
  return enumOfMembers(members, {
    ...options,
    aliases: Object.fromEntries(aliases),
    attributeDefaults,
  });
};
