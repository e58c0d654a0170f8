import { checkOptions } from '../core/arguments.js';
import { createEnum } from '../core/define-enum.js';
import { fail } from '../core/error.js';
import { isRecord, isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { readDefinition } from '../core/read-definition.js';
import { aliasesOf, type AttributeValues, type Table } from '../core/table.js';
import type { CheckDefinition, Refuse } from '../core/types/checks.js';
import type { EntriesOf, EnumDefinition, KeysOf } from '../core/types/definition.js';
import type { AliasesOf, AnyEnum, DefaultsOf, Enum, EnumKey } from '../core/types/enum.js';
import { show } from '../core/wording.js';
import { definitionOf, type NameOption } from './records.js';
import type { Clashes, Joined, OwnEntries, WithDefaults } from './types/compose.js';
import type { OnceKnown } from './types/once-known.js';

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

/** An alias's entry is the key that it stands for. */
const clashOf = (name: string, left: unknown, right: unknown) =>
  isText(left)
    ? {
        problem: `The alias ${show(name)} means ${show(left)} on one side and ${show(right)} on the other.`,
        expected: 'the same key on both',
        resolution: 'Rename one of the aliases.',
      }
    : {
        problem: `The member ${show(name)} is defined differently on each side.`,
        expected: 'the same value and attributes on both',
        resolution: 'Rename it, or omit it from one side.',
      };

/** Joins entries by name. One that both sides share unchanged is no clash. */
const join = (
  name: string | undefined,
  entries: readonly (readonly [string, unknown])[],
): object => {
  const joined = new Map<string, unknown>();
  for (const [key, entry] of entries) {
    if (joined.has(key) && !isSame(joined.get(key), entry)) {
      fail({
        code: 'DUPLICATE_KEY',
        ...clashOf(key, joined.get(key), entry),
        enumName: name,
        input: key,
      });
    }
    joined.set(key, entry);
  }
  return Object.fromEntries(joined);
};

const combine = (
  tables: readonly Table[],
  { name, aliases }: NameOption & { aliases?: object },
  attributeDefaults?: object,
): never =>
  createEnum(
    join(
      name,
      tables.flatMap((table) => Object.entries(definitionOf(table.members))),
    ),
    {
      name,
      aliases: join(name, [...tables.flatMap(aliasesOf), ...Object.entries(aliases ?? {})]),
      attributeDefaults,
    },
  ) as never;

type Filled<E extends AnyEnum, Entries = OwnEntries<E>> = WithDefaults<Entries, DefaultsOf<E>>;

type Added<Definition> = Pick<EntriesOf<Definition>, keyof EntriesOf<Definition>>;

/**
 * A new enum with more members, which get the base's attribute defaults.
 *
 * @example
 * ```ts
 * import { defineEnum, extend } from 'enumerant';
 *
 * extend(defineEnum({ A: 1 }), { B: 2 }).keys(); // => ['A', 'B']
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function extend<
  E extends AnyEnum,
  const Definition extends EnumDefinition,
  const Aliases extends { readonly [alias: string]: EnumKey<E> | KeysOf<EntriesOf<Definition>> } =
    {},
>(
  base: E,
  definition: Definition &
    CheckDefinition<Definition, undefined> &
    OnceKnown<E, Refuse<Clashes<Filled<E>, Filled<E, Added<Definition>>, AliasesOf<E>, Aliases>>>,
  options: NameOption & { readonly aliases?: Aliases } = {},
): Enum<Joined<OwnEntries<E>, Added<Definition>>, Joined<AliasesOf<E>, Aliases>, DefaultsOf<E>> {
  const { table } = internalsOf(base);
  checkOptions(options, { name: 'string', aliases: 'object' });
  const added = readDefinition(definition, {
    name: options.name,
    attributeDefaults: table.defaults,
  });
  return combine([table, added], options, table.defaults);
}

/** A new enum with the members and aliases of both. */
/* @__NO_SIDE_EFFECTS__ */
export function merge<Left extends AnyEnum, Right extends AnyEnum>(
  left: Left,
  right: Right &
    OnceKnown<
      Left | Right,
      Refuse<Clashes<Filled<Left>, Filled<Right>, AliasesOf<Left>, AliasesOf<Right>>>
    >,
  options: NameOption = {},
): Enum<Joined<Filled<Left>, Filled<Right>>, Joined<AliasesOf<Left>, AliasesOf<Right>>> {
  checkOptions(options, { name: 'string' });
  return combine([internalsOf(left).table, internalsOf(right).table], options);
}
