import { fail } from './error.js';
import { isRecord } from './guards.js';
import { listOf, show } from './wording.js';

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
