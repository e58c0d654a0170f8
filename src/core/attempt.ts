import { EnumError } from './error.js';

/** The action's result, or the EnumError that it threw. */
export const attempt = <Result>(action: () => Result): Result | EnumError => {
  try {
    return action();
  } catch (error) {
    if (error instanceof EnumError) return error;
    throw error;
  }
};
