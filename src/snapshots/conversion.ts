import { checkRecord } from '../core/arguments.js';
import { fail } from '../core/error.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show } from '../core/wording.js';
import { isStoredAlias } from '../storage/aliases.js';
import { needsNewType, type ColumnType, type Domain } from '../storage/column-type.js';
import { matchMembers, memberFinder, type RenameOptions } from './match-members.js';
import { basicMembers, storedOf, typeOfSnapshot, type EnumSnapshot } from './snapshot-format.js';

export type ConversionOptions = RenameOptions & {
  /** From a removed key to the key that its rows get. `null` stores NULL, or clears a flag. */
  readonly replacements?: Readonly<Record<string, string | null>> | undefined;
};

/** What becomes of each old stored form. */
export type Conversion = {
  /** The old forms that have somewhere to go. Any other must stop the migration. */
  readonly from: Domain;
  readonly toType: ColumnType;
  readonly forms: ReadonlyMap<EnumPrimitive, EnumPrimitive | null>;
  /** Whether every old member lives on. */
  readonly keepsAll: boolean;
  /** Whether the column can stay as it is, its constraint aside. */
  readonly isIdentity: boolean;
  readonly changesType: boolean;
  /** Whether an old name that rows may hold would no longer be read as the same member. */
  readonly losesAlias: boolean;
  /** Whether the same stored forms are allowed, so that a constraint can stay too. */
  readonly keepsDomain: boolean;
};

const formTextsOf = (snapshot: EnumSnapshot): string[] =>
  basicMembers(snapshot).map(storedOf).map(String);

const domainKeyOf = (snapshot: EnumSnapshot): string =>
  JSON.stringify([snapshot.kind, formTextsOf(snapshot).sort()]);

export const conversionOf = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  options: ConversionOptions,
): Conversion => {
  if (before.kind === 'flags' && after.kind === 'enum') {
    fail({
      code: 'UNREPRESENTABLE',
      problem: 'Flags cannot be migrated to an enum, since a row may hold several flags or none.',
      expected: 'one member in each row',
      resolution: 'Write this migration by hand, and decide there which member each set becomes.',
      input: 'flags',
    });
  }
  const { replacements = {} } = options;
  checkRecord(replacements, 'set of replacements');
  const { successors, absorbers } = matchMembers(before, after, options);
  const [findOld, findNew] = [memberFinder(before, 'old key'), memberFinder(after, 'replacement')];

  const targets = new Map<string, EnumPrimitive | null>(
    [...Array.from(absorbers), ...Array.from(successors)].map(([key, member]) => [
      key,
      storedOf(member),
    ]),
  );
  for (const [key, replacement] of Object.entries(replacements)) {
    if (Object.hasOwn(options.renames ?? {}, key)) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `${show(key)} is both renamed and replaced.`,
        expected: 'a rename or a replacement, not both',
        resolution: 'Keep the rename if the member lives on, and the replacement if it is removed.',
        input: key,
      });
    }
    targets.set(findOld(key).key, replacement === null ? null : storedOf(findNew(replacement)));
  }

  const members = basicMembers(before);
  const forms = new Map<EnumPrimitive, EnumPrimitive | null>();
  const carry = (form: EnumPrimitive, key: string): void => {
    const target = targets.get(key);
    if (target !== undefined) forms.set(form, target);
  };
  for (const member of members) carry(storedOf(member), member.key);
  const keepsForms = members.every((member) => forms.get(storedOf(member)) === storedOf(member));

  // Rows may hold an alias. The attribute is left out on purpose: the codec reads no alias in its
  // place, but a migration that converts such a row loses nothing, and has no reason to refuse it.
  const formTexts = new Set(formTextsOf(before));
  const aliases = before.aliases.filter(({ alias, key }) =>
    isStoredAlias(alias, storedOf(findOld(key)), formTexts),
  );
  for (const { alias, key } of aliases) carry(alias, key);
  const newAliasForms = new Map(
    after.aliases.map(({ alias, key }) => [alias, storedOf(findNew(key))]),
  );
  const losesAlias = aliases.some(
    ({ alias }) =>
      forms.has(alias) && ![alias, newAliasForms.get(alias)].includes(forms.get(alias) as string),
  );
  const aliasWasStored = before.retired.some(({ stored }) =>
    before.aliases.some(({ alias }) => alias === stored),
  );

  const [fromType, toType] = [typeOfSnapshot(before), typeOfSnapshot(after)];
  const changesType = needsNewType(fromType, toType);
  return {
    from: { type: fromType, isFlags: before.kind === 'flags', stored: Array.from(forms.keys()) },
    toType,
    forms,
    keepsAll: members.every(({ key }) => successors.has(key) && !Object.hasOwn(replacements, key)),
    isIdentity: keepsForms && !changesType && !losesAlias && !aliasWasStored,
    changesType,
    losesAlias,
    keepsDomain: domainKeyOf(before) === domainKeyOf(after),
  };
};
