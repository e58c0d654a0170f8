import { fail, type EnumErrorCode } from './error.js';
import { isPrimitive, isRecord, isText } from './guards.js';
import type { AttributeValues, Member, Table } from './table.js';
import type { EnumPrimitive } from './types/definition.js';
import { lazySearch } from './value-index.js';
import { listOf, printable, show, titleOf } from './wording.js';

type Options = {
  readonly name?: string;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly duplicates?: 'alias';
  readonly attributeDefaults?: AttributeValues;
};

const optionChecks: Readonly<Record<string, (given: unknown) => boolean>> = {
  name: isText,
  aliases: isRecord,
  duplicates: (given) => given === 'alias',
  attributeDefaults: isRecord,
};

const entriesOf = (definition: unknown): [string, unknown][] =>
  Array.isArray(definition)
    ? [...definition].map((name) => [name, name])
    : Object.entries(isRecord(definition) ? definition : {}).filter(([key, entry]) => {
        // A native enum also maps each number back to its name.
        const forward = isText(entry) && (definition as AttributeValues)[entry];
        return typeof forward !== 'number' || `${forward}` !== key;
      });

/** Checks a definition and copies it into a table. */
export const readDefinition = (definition: unknown, options?: unknown): Table => {
  const given: Options = { ...(options as object) };
  const refuse = (
    input: unknown,
    role: string,
    expected: string,
    code: EnumErrorCode = 'INVALID_DEFINITION',
  ): never =>
    fail({
      code,
      problem: `${show(input)} is not a valid ${role}.`,
      expected,
      resolution: `Correct ${titleOf(given.name)}.`,
      enumName: given.name,
      input,
    });

  for (const [option, setting] of Object.entries(given)) {
    if (setting !== undefined && optionChecks[option]?.(setting) !== true) {
      refuse(setting, `${show(option)} option`, listOf(Object.keys(optionChecks), printable));
    }
  }

  const entries = entriesOf(definition);
  if (!entries.length || entries.length > 100_000) {
    refuse(entries.length, 'size', '1 to 100000 members');
  }

  const keys: string[] = [];
  const values: EnumPrimitive[] = [];
  const members: Member[] = [];
  const defaults = { ...given.attributeDefaults };
  const names = new Map<string, number>();
  const ordinals = new Map<unknown, number>();

  const addName = (key: string, ordinal: number): void => {
    if (!isText(key) || /^~|^\s*$/.test(key))
      refuse(key, 'name', 'a string, not blank or starting with ~');
    if (names.has(key)) refuse(key, 'name', 'each name once', 'DUPLICATE_KEY');
    names.set(key, ordinal);
  };

  for (const [key, entry] of entries) {
    let value = entry as EnumPrimitive;
    let own: AttributeValues | undefined;
    if (isRecord(entry)) ({ value, ...own } = { value: key, ...entry });
    // The compiler and JSON see -0 as 0.
    if (value === 0) value = 0;
    const ordinal = ordinals.get(value) ?? keys.length;
    addName(key, ordinal);
    if (!isPrimitive(value))
      refuse(value, `value of ${show(key)}`, 'a string, finite number, bigint or boolean');

    if (ordinal === keys.length) {
      let member: Member = { key, value, ordinal };
      for (const source of [defaults, own]) {
        for (const [attribute, content] of Object.entries(source ?? {})) {
          if (/^(key|value|ordinal)$/.test(attribute))
            refuse(attribute, `attribute of ${show(key)}`, 'another name');
          if (content !== undefined) member = { ...member, [attribute]: content };
        }
      }
      keys.push(key);
      values.push(value);
      members.push(Object.freeze(member));
      ordinals.set(value, ordinal);
    } else if (!given.duplicates) {
      refuse(
        value,
        `value of ${show(key)}`,
        `each value once, and ${show(keys[ordinal])} has it`,
        'DUPLICATE_VALUE',
      );
    }
  }

  for (const [alias, key] of Object.entries(given.aliases ?? {})) {
    addName(
      alias,
      names.get(key) ?? refuse(key, `key for ${show(alias)}`, listOf(keys, printable)),
    );
  }

  // Copied, since a list that grew by `push` holds spare room.
  const valueList = [...values];
  return {
    name: given.name,
    keys: [...keys],
    values: valueList,
    members: Object.freeze([...members]),
    defaults,
    names,
    ordinalOf: lazySearch(valueList),
  };
};
