import { fail } from './error.js';
import { isRecord } from './guards.js';
import { listOf, printable, show } from './wording.js';

/** For an argument of the wrong kind. Any other fault words its own error with `fail`. */
export function badArgument(input: unknown, role: string, expected: string): never {
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${show(input)} is not a valid ${role}.`,
    expected,
    resolution: `Pass ${expected} as the ${role}.`,
    input,
  });
}

export const checkFunction = (input: unknown, role: string): void => {
  if (typeof input !== 'function') badArgument(input, role, 'a function');
};

export const checkRecord = (input: unknown, role: string): void => {
  if (!isRecord(input)) badArgument(input, role, 'a plain object');
};

export const checkArray = (input: unknown, role: string): void => {
  if (!Array.isArray(input)) badArgument(input, role, 'an array');
};

export const checkChoice = (input: unknown, name: string, choices: readonly unknown[]): void => {
  if (!choices.includes(input)) badArgument(input, `value for ${name}`, listOf(choices, show));
};

/** The choices for an option, its `typeof`, or `'any'` where the caller checks it. */
export type OptionRule =
  readonly unknown[] | 'string' | 'boolean' | 'number' | 'function' | 'object' | 'any';

/** Holds JavaScript callers to what the compiler asks of an options object. */
export const checkOptions = (
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
): void => {
  checkRecord(options, 'options object');
  for (const [name, given] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `${show(name)} is not an option.`,
        expected: listOf(Object.keys(rules), printable),
        resolution: 'Use one of these.',
        input: name,
      });
    }
    const rule = rules[name] as OptionRule;
    if (given === undefined || rule === 'any') continue;
    if (typeof rule !== 'string') {
      checkChoice(given, name, rule);
    } else if (typeof given !== rule || given === null) {
      badArgument(given, `value for ${name}`, rule === 'object' ? 'an object' : `a ${rule}`);
    }
  }
};
