import { checkFunction } from '../core/arguments.js';
import { attempt } from '../core/attempt.js';
import { EnumError, oneLine, type EnumErrorCode } from '../core/error.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum } from '../core/types/enum.js';
import { bindingsOf, bindingsOfInstance, type Instance } from './state.js';

/** One enum attribute of a class. */
export interface EnumAttributeInfo {
  readonly name: string;
  readonly column: string;
  readonly enum: AnyEnum;
  readonly nullable: boolean;
  readonly many: boolean;
}

/** What is wrong with one attribute of an instance. */
export interface EnumIssue {
  readonly attribute: string;
  readonly code: EnumErrorCode;
  /** One line, for a form or an API client. */
  readonly message: string;
  readonly input: unknown;
  readonly allowed: readonly EnumPrimitive[];
}

/** The enum attributes of a class, inherited ones first. */
export function enumsOf(model: abstract new (...input: never) => object): EnumAttributeInfo[] {
  checkFunction(model, 'class');
  return bindingsOf(model).map(
    ({ name, column, codec, options: { nullable = false, many = false } }) => ({
      name,
      column,
      enum: codec.source as AnyEnum,
      nullable,
      many,
    }),
  );
}

/** Kept invalid assignments, missing required values and unknown stored values. Empty if all is well. */
export function validateEnums(instance: object): EnumIssue[] {
  return bindingsOfInstance(instance).flatMap(({ name, check, helpers }) => {
    const error = attempt(() => check(instance as Instance));
    if (!(error instanceof EnumError)) return [];
    return {
      attribute: name,
      code: error.code,
      message: oneLine(error),
      input: error.input,
      allowed: helpers.values(),
    };
  });
}

/** Takes the current values as the ones that `…Changed` and `…Was` compare with. */
export function markEnumsSaved(instance: object): void {
  for (const { markSaved } of bindingsOfInstance(instance)) markSaved(instance as Instance);
}
