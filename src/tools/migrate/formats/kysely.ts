import { fail } from '../../../core/error.js';
import { show } from '../../../core/wording.js';
import { importing, languageOf, migrationCode, modulesIn, REFUSE_UNDO } from './code.js';
import { nextPrefix } from './file-names.js';
import {
  commentOf,
  forMigrator,
  type Format,
  type FormatInput,
  type OutputFile,
  type Script,
} from './format.js';

/** Kysely runs migrations in the order of their names, and skips files that export no `up`. */
const pathOf = ({ paths, now, name, read }: FormatInput, ending: string): string => {
  const others = modulesIn(paths);
  const path = `${nextPrefix(others, now)}_${name}${ending}`;
  const later = others.find(
    (other) => other > path && /\b(function up|up\s*[=:(])/.test(read(other)),
  );
  if (later === undefined) return path;
  return fail({
    code: 'UNREPRESENTABLE',
    problem: `Kysely would run the new migration ${show(path)} before ${show(later)}.`,
    expected: 'migrations whose names start with a time, or with numbers of one length',
    resolution:
      'Write it to an empty folder with --out, and move it here under a name that sorts last.',
    input: later,
  });
};

/** Kysely opens none on SQLite, and libSQL's client keeps a savepoint only inside one. */
const IN_TRANSACTION = 'if (!db.isTransaction) return db.transaction().execute(up);';

const moduleOf = (input: FormatInput, script: Script): OutputFile => {
  const language = languageOf(input);
  const typed = (text: string): string => (language.isTyped ? text : '');
  const exported = (name: string): string =>
    `${language.isCommonJs ? `exports.${name} =` : 'export'} async function ${name}`;
  const { preamble, body, hasSavepoint } = migrationCode(input, script, language, {
    execute: (statement) => `sql.raw(${statement}).execute(db)`,
    query: `async (statement) => (await sql.raw${typed('<{ sql: string }>')}(statement).execute(db)).rows`,
  });
  const text = `${commentOf('//', script)}${importing(language, `sql${typed(', type Kysely')}`, 'kysely')}
${preamble}
${exported('up')}(db${typed(': Kysely<unknown>')})${typed(': Promise<void>')} {
  ${[...(hasSavepoint ? [IN_TRANSACTION] : []), ...body].join('\n  ')}
}

${exported('down')}()${typed(': Promise<void>')} {
  ${REFUSE_UNDO}
}
`;
  return { path: pathOf(input, language.ending), text };
};

/** A module for Kysely's `Migrator`. */
export const kysely: Format = (input) => ({
  ...forMigrator(input),
  files: (script) => [moduleOf(input, script)],
});
