import type { Rehearsal } from '../tooling.js';
import { checkStatements } from './migration/refusal.js';

// DDL cannot be rolled back here, so only the part of the script that checks is run.

export const rehearsal: Rehearsal = {
  begin: () => ['START TRANSACTION READ ONLY'],

  async refusalOf(query, migrations, { vouch }) {
    const statements = checkStatements(migrations, vouch);
    if (statements.length === 0) return undefined;
    for (const statement of statements) await query(statement);
    const [{ problem } = {}] = await query('SELECT @enumerant_problem AS problem');
    return problem;
  },
};
