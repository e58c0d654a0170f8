import fc from 'fast-check';

// Everything that SQLite lets refer to a column. `form` is the literal of one member, and `probes`
// are statements whose results show what the object means.

const fire = (id) => `INSERT INTO events VALUES (${id})`;
const onEvent = (name, id, body) =>
  `CREATE TRIGGER ${name} AFTER INSERT ON events WHEN new.id = ${id} BEGIN ${body}; END`;
const view = (name, definition) => ({
  after: (form) => `CREATE VIEW ${name} ${definition(form)}`,
  probes: [`SELECT * FROM ${name} ORDER BY 1`],
});

const OBJECTS = {
  index: { after: () => 'CREATE INDEX by_s ON t (s, note)' },
  uniqueIndex: { after: () => 'CREATE UNIQUE INDEX one_each ON t (s, tag)' },
  partialIndex: { after: (form) => `CREATE UNIQUE INDEX partial ON t (tag) WHERE s = ${form}` },
  expressionIndex: {
    after: (form) => `CREATE UNIQUE INDEX computed ON t (nullif(s = ${form}, 0), tag)`,
  },
  uniqueConstraint: { constraint: () => 'UNIQUE (tag, s)' },
  check: { constraint: (form) => `CONSTRAINT rule CHECK (s <> ${form} OR note IS NULL)` },
  virtualColumn: {
    column: (form) => `is_it AS (s = ${form})`,
    probes: ['SELECT is_it FROM t ORDER BY id'],
  },
  storedColumn: {
    column: (form) => `was_it AS (s IN (${form})) STORED`,
    probes: ['SELECT was_it FROM t ORDER BY id'],
  },
  foreignKey: {
    constraint: () => 'FOREIGN KEY (s) REFERENCES labels',
    probes: ['SELECT label FROM t JOIN labels ON form = s ORDER BY id'],
  },
  childTable: {
    after: () =>
      'CREATE TABLE child (parent REFERENCES t ON DELETE CASCADE); INSERT INTO child VALUES (0)',
    probes: ['SELECT * FROM child'],
  },
  plainView: view('plain', () => 'AS SELECT id, s FROM t'),
  starView: view('star', () => 'AS SELECT * FROM t'),
  filteringView: view('filtering', (form) => `AS SELECT id FROM t WHERE "s" = ${form}`),
  viewOfView: {
    after: (form) =>
      `CREATE VIEW inner_view (a, b) AS SELECT id, s FROM t; CREATE VIEW outer_view AS SELECT a FROM inner_view WHERE b <> ${form}`,
    probes: ['SELECT * FROM outer_view ORDER BY 1'],
  },
  insteadOfTrigger: {
    after: (form) =>
      `CREATE VIEW front AS SELECT id FROM t; CREATE TRIGGER instead INSTEAD OF DELETE ON front BEGIN UPDATE t SET s = ${form} WHERE id = old.id; END`,
    probes: ['DELETE FROM front WHERE id = 0'],
  },
  touchingTrigger: {
    after: () =>
      'CREATE TRIGGER touch AFTER UPDATE ON t BEGIN UPDATE t SET touched = 1 WHERE id = new.id; END',
    probes: ['UPDATE t SET id = id WHERE id = 0'],
  },
  beforeTrigger: {
    after: () =>
      'CREATE TRIGGER early BEFORE UPDATE OF s ON t BEGIN INSERT INTO log VALUES (old.id); END',
    probes: ['UPDATE t SET s = s WHERE id = 0'],
  },
  conditionalTrigger: {
    after: (form) =>
      `CREATE TRIGGER leaving AFTER DELETE ON t WHEN old.s = ${form} BEGIN INSERT INTO log VALUES (old.id); END`,
    probes: ['DELETE FROM t'],
  },
  deletingTrigger: {
    after: (form) => onEvent('purge', 1, `DELETE FROM t WHERE s <> ${form}`),
    probes: [fire(1)],
  },
  positionalTrigger: {
    after: (form) => onEvent('seed', 2, `INSERT INTO t VALUES (50, ${form}, NULL, 50, NULL)`),
    probes: [fire(2)],
  },
  fullText: {
    after:
      () => `CREATE VIRTUAL TABLE search USING fts4(s, content='t'); CREATE VIRTUAL TABLE terms USING fts4aux(search);
      INSERT INTO search (search) VALUES ('rebuild')`,
    probes: ['SELECT term, documents FROM terms'],
  },
};

export const schemas = fc.record({
  kinds: fc.subarray(Object.keys(OBJECTS), { maxLength: 3 }),
  member: fc.nat(5),
  check: fc.constantFrom('none', 'column', 'table'),
  rule: fc.constantFrom('none', 'none', 'none', 'required', 'conditional'),
  hasDefault: fc.boolean(),
  isRequired: fc.boolean(),
  isKnown: fc.boolean(),
});

export const literalOf = ({ stored }) => (typeof stored === 'string' ? `'${stored}'` : `${stored}`);

/** The script that makes a schema for an enum, with a row for each of `rows`. */
export function scriptOf(schema, { members }, rows) {
  const { kinds, member, check, rule, hasDefault, isRequired } = schema;
  const forms = rows.map(literalOf);
  const form = forms[member % forms.length];
  const parts = (kind) => kinds.flatMap((name) => OBJECTS[name][kind]?.(form) ?? []);
  // What a CHECK under the usual name says besides listing the members.
  const stricter = {
    none: '',
    required: ' AND s IS NOT NULL',
    conditional: ` AND (s = ${form} OR note IS NULL)`,
  }[rule];
  const own = `CONSTRAINT t_s_check CHECK (s IN (${members.map(literalOf)})${stricter})`;
  const type = typeof members[0].stored === 'string' ? 'text' : 'integer';
  const items = [
    'id integer PRIMARY KEY',
    `s ${type} ${isRequired ? 'NOT NULL' : ''} ${hasDefault ? `DEFAULT ${forms[0]}` : ''} ${check === 'column' ? own : ''}`,
    'note, tag, touched',
    ...parts('column'),
    ...parts('constraint'),
    ...(check === 'table' ? [own] : []),
  ];
  return [
    'CREATE TABLE events (id); CREATE TABLE log (id); CREATE TABLE labels (form PRIMARY KEY, label)',
    ...forms.map((each, id) => `INSERT OR IGNORE INTO labels VALUES (${each}, ${id})`),
    `CREATE TABLE t (${items.join(', ')})`,
    `INSERT INTO t (id, s, tag) VALUES ${forms.map((each, id) => `(${id}, ${each}, ${id})`)}`,
    ...parts('after'),
  ].join(';\n');
}

/** What the rows and objects mean: the result of each probe, and the rows that it leaves. */
export async function meaningsOf(database, { kinds }, { members }) {
  const probes = [
    'PRAGMA integrity_check',
    'INSERT INTO t (id) VALUES (60)',
    ...[...members.map(literalOf), '99', 'NULL'].flatMap((form) => [
      `INSERT INTO t (id, s, note) VALUES (60, ${form}, 'x')`,
      `INSERT INTO t (id, s, tag) VALUES (60, ${form}, 70), (61, ${form}, 70)`,
    ]),
    ...kinds.flatMap((name) => OBJECTS[name].probes ?? []),
  ];
  const meanings = {};
  for (const probe of probes) {
    await database.exec('BEGIN');
    meanings[probe] = [
      await database.rows(probe).catch(() => 'refused'),
      await database.rows("SELECT id, s || '', note, tag, touched FROM t ORDER BY id"),
      await database.column('SELECT id FROM log ORDER BY id'),
    ];
    await database.exec('ROLLBACK');
  }
  return meanings;
}
