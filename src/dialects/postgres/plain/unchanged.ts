import type { Query } from '../../catalog.js';
import { quote } from '../migration/block.js';

// A plain script restores objects as the development database has them. These statements stop it
// where production has them otherwise. Top-level SQL cannot raise an error, so each fails in a cast.

const ADVICE = 'differs from the development database. Write the migration with --guarded.';

export const UNCHANGED_NOTE =
  'What is created again gets the comments of the development database, and the ownership and default privileges of whoever runs this. To keep those, or if it stops at a definition or a grant that differs, use --guarded.';

/** Leaves out the owner, whose name may differ. */
const grantsOf = (acl: string, owner: string, column = ''): string =>
  `ARRAY(SELECT concat(${column}grantee::regrole, privilege_type, is_grantable) COLLATE "C" FROM ${acl} WHERE grantee <> ${owner} ORDER BY 1)`;

const withDefault = (acl: string, kind: string, owner: string): string =>
  grantsOf(`aclexplode(coalesce(${acl}, acldefault('${kind}', ${owner})))`, owner);

// DROP VIEW would take along any trigger, rule or default that is left on the view.
const VIEW = `pg_get_viewdef(c.oid), reloptions, (SELECT count(*) FROM pg_depend WHERE refclassid = c.tableoid AND refobjid = c.oid AND deptype = 'a'),
  ${grantsOf('aclexplode(relacl)', 'relowner')},
  ${grantsOf('pg_attribute JOIN aclexplode(attacl) ON attrelid = c.oid', 'relowner', 'attname, ')}`;

/** The catalog of a kind of object, what to compare, and where to find that. The rest fills in the last for `format`. */
const KINDS = [
  ['pg_class', VIEW, 'pg_class c WHERE oid = %L::regclass', 'oid::regclass', "relkind = 'v'"],
  [
    'pg_class',
    'pg_get_indexdef(oid)',
    'pg_class WHERE oid = %L::regclass',
    'oid::regclass',
    "relkind <> 'v'",
  ],
  [
    'pg_policy',
    'permissive, roles, cmd, qual, with_check',
    "pg_policies WHERE format('%%I.%%I', schemaname, tablename) = %L AND policyname = %L",
    "(pg_identify_object('pg_class'::regclass, polrelid, 0)).identity, polname",
  ],
  [
    'pg_constraint',
    'pg_get_constraintdef(oid)',
    'pg_constraint WHERE conrelid = %L::regclass AND conname = %L',
    'conrelid::regclass, conname',
  ],
  [
    'pg_trigger',
    'pg_get_triggerdef(oid), tgenabled',
    'pg_trigger WHERE tgrelid = %L::regclass AND tgname = %L',
    'tgrelid::regclass, tgname',
  ],
  [
    'pg_rewrite',
    'pg_get_ruledef(oid), ev_enabled',
    'pg_rewrite WHERE ev_class = %L::regclass AND rulename = %L',
    'ev_class::regclass, rulename',
  ],
  [
    'pg_attrdef',
    'pg_get_expr(adbin, adrelid)',
    'pg_attrdef WHERE adrelid = %L::regclass AND adnum = %s',
    'adrelid::regclass, adnum',
  ],
  [
    'pg_proc',
    `pg_get_functiondef(oid), ${withDefault('proacl', 'f', 'proowner')}`,
    'pg_proc WHERE oid = %L::regprocedure',
    'oid::regprocedure',
  ],
  [
    'pg_type',
    withDefault('typacl', 'T', 'typowner'),
    'pg_type WHERE oid = %L::regtype',
    'oid::regtype',
  ],
] as const;

/** The body of `expectUnchanged`. */
export const unchangedBody = (): string => `DECLARE
  parts text;
  source text;
  digest text;
BEGIN
  SELECT * INTO STRICT parts, source FROM (${KINDS.map(
    ([catalog, parts, source, names, condition = 'true']) =>
      `SELECT ${quote(parts)}, format(${quote(source)}, ${names}) FROM ${catalog} WHERE (tableoid, oid) = (catalog, id) AND ${condition}`,
  ).join(' UNION ALL ')}) AS known;
  EXECUTE format('SELECT md5(ROW(%s)::text) FROM %s', parts, source) INTO STRICT digest;
  RETURN format('SELECT concat(%L)::integer FROM %s AND md5(ROW(%s)::text) <> %L',
    format('The %s ${ADVICE}', pg_describe_object(catalog, id, 0)), source, parts, digest);
END`;

export const comparesDefinition = (statement: string): boolean =>
  statement.includes(ADVICE) && statement.includes(' AND md5(ROW(');

const stopFor = (subject: string, source: string): string =>
  `SELECT concat(${subject}, ' ${ADVICE}')::integer FROM ${source}`;

/** Stops for a label that the new type would lose. */
export const expectOnlyLabels = (type: string, labels: readonly string[]): string =>
  stopFor(
    "'The label ', enumlabel",
    `pg_enum WHERE enumtypid = ${quote(type)}::regtype AND enumlabel NOT IN (${Array.from(new Set(labels), (label) => quote(label)).join(', ')})`,
  );

/** What `updateQuietly` pauses: its kind, its catalog, the columns for its name and state, and when. */
const PAUSED = [
  [
    'trigger',
    'pg_trigger WHERE tgrelid',
    'tgname',
    'tgenabled',
    "NOT tgisinternal AND tgtype & 16 <> 0 AND tgenabled <> 'D'",
  ],
  [
    'rule',
    'pg_rewrite WHERE ev_class',
    'rulename',
    'ev_enabled',
    "ev_type = '2' AND ev_enabled <> 'D'",
  ],
  [
    'row security of',
    'pg_class WHERE oid',
    'relname',
    'relforcerowsecurity',
    'relforcerowsecurity',
  ],
] as const;

/** Stops for what would come out of its pause in another state than it had. */
export const expectPausedStates = async (query: Query, table: string): Promise<string[]> => {
  const statements: string[] = [];
  for (const [kind, catalog, name, state, isPaused] of PAUSED) {
    const source = `${catalog} = ${quote(table)}::regclass`;
    const [{ differs } = {}] = await query(
      `SELECT string_agg(format('${name} = %L AND ${state} <> %L', ${name}, ${state}), ' OR ' ORDER BY ${name}) AS differs FROM ${source} AND ${isPaused}`,
    );
    if (differs) statements.push(stopFor(`'The ${kind} ', ${name}`, `${source} AND (${differs})`));
  }
  return statements;
};
