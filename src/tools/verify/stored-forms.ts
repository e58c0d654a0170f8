import type { EnumPrimitive } from '../../core/types/definition.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';

export const formsOf = ({ members }: EnumSnapshot): EnumPrimitive[] => members.map(storedOf);

/** The texts that the codec reads as this form. Drivers write a boolean as 1 or 0. */
export const textsOf = (form: EnumPrimitive): string[] =>
  typeof form === 'boolean' ? [`${form}`, `${+form}`] : [`${form}`];
