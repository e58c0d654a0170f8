import { printable } from '../../../core/wording.js';
import type { Query, TextRow } from '../../catalog.js';
import { arrayOf, call } from '../migration/block.js';
import { executeAll } from '../migration/routines/catalog.js';
import { expectUnchanged } from '../migration/routines/detach.js';
import { allRoutines } from '../migration/routines/index.js';
import { keepOwner, localRoles } from '../migration/routines/privileges.js';
import { createRoutine, type Routine } from '../migration/routines/routine.js';
import { comparesDefinition, UNCHANGED_NOTE, unchangedBody } from './unchanged.js';

// The script is written by running it on the development database, so that each definition is read
// as the statements before it leave it. The guarded script's routines supply what is dropped and
// created again: four of them get another body here, so that their statements are recorded.

const LOG = 'pg_temp.enumerant_script';

/** A setting that lists the owners of the tables that are being migrated. */
const TABLE_OWNERS = 'enumerant.table_owners';

/** Starts an entry of the log that is no statement, but a note on the statement before it. */
const NOTE = 'NOTE ';

const BODIES = new Map<Routine, string>([
  [expectUnchanged, unchangedBody()],
  [
    executeAll,
    `DECLARE
  statement text;
BEGIN
  FOREACH statement IN ARRAY array_remove(statements, NULL) LOOP
    INSERT INTO ${LOG} (entry) VALUES (statement);
    IF NOT starts_with(statement, '${NOTE}') THEN EXECUTE statement; END IF;
  END LOOP;
END`,
  ],
  [
    keepOwner,
    `BEGIN
  RETURN CASE WHEN acts_as_owner AND owner::oid <> ALL (current_setting('${TABLE_OWNERS}')::oid[]) THEN
    format('${NOTE}The %s %s acts with the rights of its owner, who is not the table''s. Give it back to that role with ALTER %s and OWNER TO.', lower(kind), title, kind) END;
END`,
  ],
  [
    localRoles,
    `BEGIN
  RETURN ARRAY[owner, (SELECT oid FROM pg_roles WHERE rolname = current_user)];
END`,
  ],
]);

export type RecordedScript = {
  readonly query: Query;
  /** The columns of a SELECT list, as text. */
  readonly select: (list: string) => Promise<TextRow>;
  readonly run: (statements: readonly string[]) => Promise<void>;
  /** Runs a call of a routine that drops objects on tables, and gives the statements that restore them. */
  readonly detach: (routineCall: string, tables: readonly string[]) => Promise<string[]>;
  /** What has run so far. */
  readonly read: () => Promise<{ statements: string[]; notes: string[] }>;
};

export const openScript = async (query: Query): Promise<RecordedScript> => {
  await query(`CREATE TABLE ${LOG} (place serial, entry text)`);
  for (const routine of allRoutines())
    await query(createRoutine({ ...routine, body: BODIES.get(routine) ?? routine.body }));
  const select: RecordedScript['select'] = async (list) => (await query(`SELECT ${list}`))[0] ?? {};
  return {
    query,
    select,
    run: async (statements) => void (await select(call(executeAll, arrayOf(statements)))),
    async detach(routineCall, tables) {
      const owners = `ARRAY(SELECT relowner FROM pg_class WHERE oid = ANY (${arrayOf(tables, 'regclass')}))`;
      await select(`set_config('${TABLE_OWNERS}', ${owners}::text, true)`);
      const { list = '[]' } = await select(
        `to_json(array_remove(${routineCall}, NULL))::text AS list`,
      );
      return JSON.parse(list) as string[];
    },
    async read() {
      const statements: string[] = [];
      const notes: string[] = [];
      for (const { entry = '' } of await query(`SELECT entry FROM ${LOG} ORDER BY place`)) {
        if (entry.startsWith(NOTE)) {
          // A line break in a name would end the comment.
          const note = entry.slice(NOTE.length).replace(/\p{C}/gu, printable);
          notes.push(note);
          statements.push(`-- ${note}\n${statements.pop()}`);
        } else {
          // The catalog ends some definitions with a semicolon or a line break.
          statements.push(entry.replace(/[;\n]$/, ''));
        }
      }
      const first = statements.findIndex(comparesDefinition);
      if (first >= 0) {
        statements[first] = `-- ${UNCHANGED_NOTE}\n${statements[first]}`;
        notes.push(UNCHANGED_NOTE);
      }
      return { statements, notes: Array.from(new Set(notes)) };
    },
  };
};
