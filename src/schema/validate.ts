import { attempt } from '../core/attempt.js';
import { EnumError, oneLine } from '../core/error.js';
import { isText, itemsOf } from '../core/guards.js';
import type { StandardIssue, StandardResult } from '../core/types/standard-schema.js';
import type { Subject } from './subject.js';

/** Each issue costs a search for a suggestion, so a long list of bad items is cut short. */
const MAX_ISSUES = 20;

const validateList = (
  { readItem, tryItem, flags, options: { separator } }: Subject,
  input: unknown,
): StandardResult<unknown> => {
  // A member may hold the separator, so a text is split only if it is no member itself.
  const split = (item: unknown): unknown[] =>
    separator && isText(item) && item.includes(separator) && tryItem(item) === undefined
      ? item.split(separator)
      : [item];

  const values: unknown[] = [];
  const issues: StandardIssue[] = [];
  for (const given of itemsOf(input) ?? [input]) {
    for (const item of split(given)) {
      const result = attempt(() => readItem(item));
      if (!(result instanceof EnumError)) values.push(result);
      else if (
        issues.push({ message: oneLine(result), path: [values.length + issues.length] }) ===
        MAX_ISSUES
      )
        return { issues };
    }
  }
  if (issues.length > 0) return { issues };
  return { value: flags ? flags.helpers.coerce(values) : values };
};

export const createValidator = (
  subject: Subject,
): ((input: unknown) => StandardResult<unknown>) => {
  const { nullable, many, default: given } = subject.options;
  const defaultItems = itemsOf(given);
  return (input) => {
    if (input === undefined && given !== undefined)
      return { value: defaultItems ? [...defaultItems] : given };
    if (input === null && nullable) return { value: null };
    if (many) return validateList(subject, input);
    const result = attempt(() => subject.readItem(input));
    return result instanceof EnumError
      ? { issues: [{ message: oneLine(result) }] }
      : { value: result };
  };
};
