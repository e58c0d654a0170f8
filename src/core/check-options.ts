import { checkRecord } from './arguments.js';
import { fail } from './error.js';
import { failToDefine, findBadOption, type Rule, type Rules } from './read-options.js';
import { listOf, show } from './wording.js';

/** A `Rule` in short: the choices for an option, its `typeof`, or `'any'` where the caller checks it. */
export type OptionRule =
  readonly unknown[] | 'string' | 'boolean' | 'number' | 'function' | 'object' | 'any';

const ruleOf = (rule: OptionRule): Rule =>
  typeof rule === 'string'
    ? [
        (input) => rule === 'any' || (typeof input === rule && input !== null),
        rule === 'object' ? 'an object' : `a ${rule}`,
      ]
    : [(input) => rule.includes(input), listOf(rule, show)];

/** Holds JavaScript callers to what the compiler asks of an options object. */
export const checkOptions = (
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
): void => {
  checkRecord(options, 'options object');
  const miss = findBadOption(
    options as object,
    Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, ruleOf(rule)])),
  );
  if (!miss) return;
  const problem = `${miss.problem.replace(/^the/, 'The')}.`;
  fail({ code: 'INVALID_ARGUMENT', resolution: 'Use one of these.', ...miss, problem });
};

/** `checkOptions` for a function that defines members, whose errors begin "Cannot define". */
export const checkDefiningOptions = (options: object, rules: Rules): void => {
  checkRecord(options, 'options object');
  const miss = findBadOption(options, rules);
  if (miss) failToDefine(options, { code: 'INVALID_ARGUMENT', ...miss });
};
