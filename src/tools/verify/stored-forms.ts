import type { EnumPrimitive } from '../../core/types/definition.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { isStoredAlias } from '../../storage/aliases.js';

export const formsOf = ({ members }: EnumSnapshot): EnumPrimitive[] => members.map(storedOf);

/** The texts that the codec reads as this form. Drivers write a boolean as 1 or 0. */
export const textsOf = (form: EnumPrimitive): string[] =>
  typeof form === 'boolean' ? [`${form}`, `${+form}`] : [`${form}`];

/** The aliases that the codec reads as members. */
export const storedAliasesOf = ({ members, aliases, attribute }: EnumSnapshot): string[] => {
  const forms = new Map(members.map((member) => [member.key, storedOf(member)]));
  const formTexts = new Set([...forms.values()].map(String));
  return aliases
    .filter(({ alias, key }) => isStoredAlias(alias, forms.get(key), formTexts, attribute))
    .map(({ alias }) => alias);
};
