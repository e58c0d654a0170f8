import { isText } from './guards.js';
import type { EnumPrimitive } from './types/definition.js';

export type AttributeValues = Readonly<Record<string, unknown>>;

export type Member = AttributeValues & {
  readonly key: string;
  readonly value: EnumPrimitive;
  readonly ordinal: number;
};

/** A checked definition. `keys` and `values` are not frozen, since V8 reads frozen arrays slowly. */
export type Table = {
  readonly name: string | undefined;
  readonly keys: readonly string[];
  readonly values: readonly EnumPrimitive[];
  readonly members: readonly Member[];
  readonly defaults: AttributeValues;
  /** The ordinal of each key and alias. */
  readonly names: ReadonlyMap<string, number>;
  readonly ordinalOf: (value: unknown) => number | undefined;
};

/** The item for an ordinal, if there is one. V8 is slow to find that `list[undefined]` is nothing. */
export const itemAt = <Item>(
  list: readonly Item[],
  ordinal: number | undefined,
): Item | undefined => (ordinal === undefined ? undefined : list[ordinal]);

export type Spelling = readonly [text: string, ordinal: number];

/** Every text that stands for a member: keys, aliases and string values. */
export const spellingsOf = (table: Table): Spelling[] =>
  [
    ...Array.from(table.names),
    ...table.values.map((value, ordinal) => [value, ordinal] as const),
  ].filter((pair): pair is Spelling => isText(pair[0]));

/** From alias to key. */
export const aliasesOf = (table: Table): [alias: string, key: string][] =>
  Array.from(table.names)
    .map(([name, ordinal]): [string, string] => [name, table.keys[ordinal] as string])
    .filter(([name, key]) => name !== key);

/** Builds something from a table or an enum on first use, and keeps it for as long as that lives. */
export const perTable = /* @__NO_SIDE_EFFECTS__ */ <Built, Source extends object = Table>(
  build: (source: Source) => Built,
): ((source: Source) => Built) => {
  const built = new WeakMap<Source, Built>();
  return (source) => {
    let result = built.get(source);
    if (!result) {
      result = build(source);
      built.set(source, result);
    }
    return result;
  };
};
