import { faultLine } from '../core/error.js';
import { isText, itemsOf } from '../core/guards.js';
import type { StandardIssue, StandardResult } from '../core/types/standard-schema.js';
import type { Subject } from './subject.js';

/** Each issue costs a search for a suggestion, so a long list of bad items is cut short. */
const MAX_ISSUES = 20;

/** A form sends blank text for "nothing chosen", unless that text is a member. */
const isMissing = ({ options, tryItem }: Subject, input: unknown): boolean =>
  options.blankAsMissing === true &&
  isText(input) &&
  input.trim() === '' &&
  tryItem(input) === undefined;

/** A member may hold the separator, so a text is split only if it is no member itself. */
const split = ({ options: { separator }, tryItem }: Subject, item: unknown): unknown[] =>
  separator && isText(item) && item.includes(separator) && tryItem(item) === undefined
    ? item.split(separator)
    : [item];

const refuse = ({ refusalOf }: Subject, input: unknown): StandardResult<unknown> => ({
  issues: [{ message: faultLine(refusalOf(input)) }],
});

const validateItem = (subject: Subject, input: unknown): StandardResult<unknown> => {
  const value = subject.tryItem(input);
  return value === undefined ? refuse(subject, input) : { value };
};

const validateList = (subject: Subject, input: unknown): StandardResult<unknown> => {
  const { tryItem, refusalOf, flags } = subject;
  const values: unknown[] = [];
  const issues: StandardIssue[] = [];
  let index = 0;
  for (const given of itemsOf(input) ?? [input]) {
    for (const item of split(subject, given)) {
      const value = tryItem(item);
      if (value !== undefined) values.push(value);
      else if (!isMissing(subject, item))
        issues.push({ message: faultLine(refusalOf(item)), path: [index] });
      if (issues.length === MAX_ISSUES) return { issues };
      index++;
    }
  }
  if (issues.length > 0) return { issues };
  return { value: flags ? flags.helpers.coerce(values) : values };
};

export const createValidator = (
  subject: Subject,
): ((input: unknown) => StandardResult<unknown>) => {
  const { nullable, many, default: fallback } = subject.options;
  const defaultItems = itemsOf(fallback);
  return (input) => {
    const isBlank = isMissing(subject, input);
    if ((input === undefined || isBlank) && fallback !== undefined)
      return { value: defaultItems ? [...defaultItems] : fallback };
    if ((input === null || isBlank) && nullable) return { value: null };
    if (isBlank) return refuse(subject, input);
    return many ? validateList(subject, input) : validateItem(subject, input);
  };
};
