import type { Rehearsal } from '../tooling.js';
import { planner } from './migration/index.js';
import { STOPPED } from './migration/script.js';

/** A refusal arrives in quotes, inside a complaint about a JSON path. */
const sentenceIn = (message: string): string => {
  const start = message.indexOf(STOPPED);
  return start < 0 ? message : message.slice(start + STOPPED.length, -1).replaceAll("''", "'");
};

export const rehearsal: Rehearsal = {
  begin: () => ['BEGIN'],

  async refusalOf(query, migrations, options) {
    const steps = planner.migrate(migrations, { ...options, oneTransaction: true });
    try {
      for (const statement of steps.flatMap((step) => step.statements)) await query(statement);
      return undefined;
    } catch (error) {
      return sentenceIn((error as Error).message);
    }
  },
};
