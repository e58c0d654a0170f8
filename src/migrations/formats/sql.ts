import { formatPlan } from '../plan.js';
import { stepsOf, type Format } from './format.js';

/** A script for any tool that runs SQL files in the order of their names. */
export const sql: Format = (input) => {
  const steps = stepsOf(input);
  const time = input.now.toISOString().replace(/\D/g, '').slice(0, 14);
  return steps.length > 0 ? [{ path: `${time}_${input.name}.sql`, text: formatPlan(steps) }] : [];
};
