import { identifier } from '../sql/text.js';
import type { Rehearsal } from '../tooling.js';
import { postgres } from './dialect.js';
import { planner } from './migration/index.js';

/** A lost connection, a time limit or a missing privilege says nothing about the migration. */
const isRefusal = (code: unknown): boolean =>
  typeof code === 'string' && /^(?!08|5[3578]|42501)[0-9P][0-9A-Z]{4}$/.test(code);

export const rehearsal: Rehearsal = {
  begin: (milliseconds, schema) => [
    'BEGIN',
    `SET LOCAL statement_timeout = ${milliseconds}`,
    "SET LOCAL lock_timeout = '10s'",
    ...(schema ? [`SET LOCAL search_path = ${identifier(postgres, schema)}`] : []),
  ],

  async refusalOf(query, migrations, options) {
    // A second step only sets defaults, and needs the first one committed.
    const [step] = planner.migrate(migrations, options);
    try {
      for (const statement of step?.statements ?? []) await query(statement);
      return undefined;
    } catch (error) {
      const { code, message } = error as { code?: unknown; message: string };
      if (isRefusal(code)) return message;
      throw error;
    }
  },
};
