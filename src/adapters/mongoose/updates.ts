import type { Schema } from 'mongoose';
import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import { printable, show } from '../../core/wording.js';
import { missingValue } from '../../model/content.js';
import { castMember, type EnumPath } from './cast.js';
import { castCondition } from './conditions.js';
import { castWritten, checkComplete } from './contents.js';
import { kindsIn } from './discriminators.js';
import { castFilter } from './filters.js';
import { checkOrder } from './order.js';
import {
  candidatesOf,
  isFields,
  mapFields,
  targetOf,
  within,
  type Locate,
  type Target,
} from './paths.js';

const refuseOperator = ({ attribute, path }: EnumPath, operator: string): never =>
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${printable(operator)} could write something to ${show(path)} that is no member.`,
    expected: 'an update that names the new member',
    resolution: 'Use $set. To work on stored forms, go through Model.collection.',
    enumName: attribute.codec.table.name,
    input: operator,
  });

export const checkRemoval = (target: Target | undefined): void => {
  if (target?.kind === 'nested') checkComplete(target, undefined, false);
  else if (
    target &&
    'attribute' in target &&
    (target.kind === 'item' || !target.attribute.options.nullable)
  )
    missingValue(target.attribute, target.path, null);
};

const castAdded = (target: Target, input: unknown): unknown => {
  if (isFields(input) && '$each' in input)
    return { ...input, $each: castAdded(target, input.$each) };
  if (Array.isArray(input)) return input.map((item) => castAdded(target, item));
  if (!('attribute' in target)) return castWritten(target, input);
  return input === undefined
    ? castMember(target, input)
    : castWritten({ ...target, kind: 'item' }, input);
};

const castChange = (operator: string, target: Target, input: unknown): unknown => {
  switch (operator) {
    case '$set':
    case '$setOnInsert':
      if (target.kind === 'nested' && isFields(input)) checkComplete(target, input, false);
      return castWritten(target, input);
    case '$push':
    case '$addToSet':
      return castAdded(target, input);
    case '$pull':
    case '$pullAll':
      return 'attribute' in target
        ? castCondition(target, input, castMember, true)
        : castFilter(within(target), input);
    case '$unset':
    case '$rename':
      checkRemoval(target);
      return input;
    case '$min':
    case '$max':
      if ('attribute' in target)
        checkOrder(target, operator, 'Use $set, with $lt or $gt in the filter.');
      return castWritten(target, input);
    case '$pop':
      return input;
    default:
      return 'attribute' in target ? refuseOperator(target, operator) : input;
  }
};

/** A copy of an update with stored forms in it. Mongoose's cast is not told the operator. */
export const castUpdate = (schema: Schema, update: unknown, filter?: unknown): unknown => {
  if (!isFields(update)) return update;
  const cast = (operator: string, path: string, input: unknown): unknown => {
    const renamed = operator === '$rename' && isText(input) ? targetOf(schema, input) : undefined;
    if (renamed && 'attribute' in renamed) refuseOperator(renamed, operator);
    const target = targetOf(schema, path, kindsIn(filter, path));
    return target ? castChange(operator, target, input) : input;
  };
  return mapFields(update, (key, changes) => {
    if (!key.startsWith('$')) return cast('$set', key, changes);
    return isFields(changes)
      ? mapFields(changes, (path, input) => cast(key, path, input))
      : changes;
  });
};

/** Array filters name an item by the identifier that a path of the update gives it. */
export const castArrayFilters = (
  schema: Schema,
  update: unknown,
  filters: unknown[],
): unknown[] => {
  const paths = Object.entries(update ?? {}).flatMap(([key, changes]) =>
    key.startsWith('$') ? Object.keys(changes ?? {}) : [key],
  );
  const locate: Locate = (key, kindsAt) => {
    const [identifier, ...rest] = key.split('.');
    const marker = `.$[${identifier}]`;
    const list = paths.find((path) => path.includes(marker))?.split(marker)[0];
    return list === undefined ? [] : candidatesOf(schema, [list, '$', ...rest].join('.'), kindsAt);
  };
  return filters.map((filter) => castFilter(locate, filter));
};
