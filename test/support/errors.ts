import { EnumError } from 'enumerant';

/** The EnumError that an action throws. Any other outcome fails the test. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof EnumError) return error;
    throw error;
  }
  throw new Error(`Nothing was thrown by ${action}`);
}

export const codeOf = (action) => errorOf(action).code;
