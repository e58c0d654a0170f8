import { isRecord, isText, tagOf } from './guards.js';
import { readMember, readValue } from './read-member.js';
import { failToDefine, readOptions, refuseName, type Options } from './read-options.js';
import type { Member, Table } from './table.js';
import { indexValues, ordinalIn, type ValueIndex } from './value-index.js';
import { listOf, printable, show } from './wording.js';

type Entry = readonly [key: string, entry: unknown];

/** The ordinal of each key and alias so far. */
type Names = Map<string, number>;

const readEntries = (options: Options, definition: unknown): Entry[] => {
  const entries = Array.isArray(definition)
    ? Array.from(definition, (key): Entry => [key, key])
    : isRecord(definition)
      ? // A native enum also maps each number back to its name.
        Object.entries(definition).filter(([key, entry]) => {
          const forward = isText(entry) && definition[entry];
          return typeof forward !== 'number' || `${forward}` !== key;
        })
      : undefined;
  if (!entries?.length || entries.length > 100_000) {
    failToDefine(options, {
      problem: entries
        ? `the definition has ${entries.length} members`
        : `the definition is ${definition ? `a ${tagOf(definition)}` : show(definition)}`,
      expected: 'a plain object or an array of 1 to 100000 members',
      resolution:
        definition === undefined
          ? 'Look for an import cycle.'
          : 'Pass { A: 1 }, Object.fromEntries(map) or [...set].',
      input: definition,
    });
  }
  return entries;
};

const checkName = (options: Options, names: Names, name: string): void => {
  if (!isText(name) || /^~|^\s*$/.test(name)) {
    refuseName(options, name, {
      problem: `${show(name)} is not a name`,
      expected: 'a string, not blank or starting with ~',
    });
  }
  if (names.has(name))
    refuseName(options, name, {
      code: 'DUPLICATE_KEY',
      problem: `the name ${show(name)} is taken`,
    });
};

/** Returns the members, and adds their keys to `names`. */
const readMembers = (options: Options, names: Names, definition: unknown): Member[] => {
  const byValue = new Map<unknown, Member>();
  for (const [key, entry] of readEntries(options, definition)) {
    checkName(options, names, key);
    const record = isRecord(entry) ? entry : { value: entry };
    const value = readValue(options, key, record);
    const member =
      byValue.get(value) ?? readMember(options, { key, value, ordinal: byValue.size }, record);
    if (member.key !== key && !options.duplicates) {
      failToDefine(options, {
        code: 'DUPLICATE_VALUE',
        problem: `${show(member.key)} and ${show(key)} share the value ${show(value)}`,
        expected: 'each value once',
        resolution: "Change one, or pass { duplicates: 'alias' }.",
        input: value,
      });
    }
    byValue.set(value, member);
    names.set(key, member.ordinal);
  }
  return Array.from(byValue.values());
};

/** Checks a definition and copies it into a table. */
export const readDefinition = (definition: unknown, givenOptions?: unknown): Table => {
  const options = readOptions(givenOptions);
  const names: Names = new Map();
  const members = Object.freeze(readMembers(options, names, definition));
  const keys = members.map((member) => member.key);
  const values = members.map((member) => member.value);
  let index: ValueIndex | undefined;

  for (const [alias, key] of Object.entries(options.aliases ?? {})) {
    checkName(options, names, alias);
    const ordinal =
      names.get(key) ??
      failToDefine(options, {
        problem: `the key ${show(key)} of the alias ${show(alias)} is not a member`,
        expected: listOf(keys, printable),
        input: key,
      });
    names.set(alias, ordinal);
  }

  return {
    name: options.name,
    keys,
    values,
    members,
    defaults: Object.fromEntries(Object.entries(options.attributeDefaults ?? {})),
    names,
    ordinalOf: (value) => ordinalIn((index ??= indexValues(values)), value),
  };
};
