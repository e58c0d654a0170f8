export { assertNever } from './assert-never.js';
export { defineEnum } from './define-enum.js';
export { EnumError, type EnumErrorCode } from './error.js';
export { helpersOf, isEnum } from './internals.js';
export type { EnumDefinition, EnumPrimitive } from './types/definition.js';
export type { DefinitionKey, DefinitionValue } from './types/entries.js';
export type {
  AnyEnum,
  Enum,
  EnumKey,
  EnumKeyOf,
  EnumList,
  EnumMember,
  EnumObject,
  EnumPair,
  EnumReverse,
  EnumValue,
  EnumValueOf,
} from './types/enum.js';
export type { KeyMiss, ValueMark } from './types/guards.js';
export type { EnumBase, EnumHelpers } from './types/helpers.js';
