export { assertNever } from './assert-never.js';
export { defineEnum } from './define-enum.js';
export { EnumError, type EnumErrorCode } from './error.js';
export { helpersOf, isEnum } from './internals.js';
export type { EnumDefinition, EnumPrimitive } from './types/definition.js';
export type { DefinitionKey, DefinitionValue } from './types/entries.js';
export type { AnyEnum, Enum, EnumKey, EnumValue } from './types/enum.js';
export type { KeyMiss, MemberGuard, ValueMark } from './types/guards.js';
export type { EnumBase, EnumHelpers } from './types/helpers.js';
export type {
  EnumKeyOf,
  EnumList,
  EnumObject,
  EnumPair,
  EnumReverse,
  EnumValueOf,
} from './types/lookups.js';
export type { EnumMatch } from './types/match.js';
export type { EnumAttributeName, EnumMember } from './types/member.js';
