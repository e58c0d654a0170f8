import type { RecordedScript } from './script.js';

/** How long a table is out of use, from the longest to the shortest. */
export type TableLock = 'rewrite' | 'whole' | 'alter' | 'rows';

/** A plan while it is being written. */
export type PlainDraft = {
  readonly script: RecordedScript;
  /** Whether no stored form and no type changes anywhere in it. */
  readonly onlyAdds: boolean;
  /** The statements that follow the first transaction. A migrator has only that one. */
  readonly afterCommit: Readonly<Record<'defaults' | 'validations', string[]>> | undefined;
  readonly locks: [table: string, lock: TableLock][];
  readonly notes: string[];
};

const SENTENCES: Readonly<Record<TableLock, (tables: string) => string>> = {
  rewrite: (tables) => `rewrites ${tables}, blocking reads and writes until it commits`,
  whole: (tables) => `blocks reads and writes of ${tables} until it commits`,
  alter: (tables) => `blocks reads and writes of ${tables} for a moment`,
  rows: (tables) => `locks the rows of ${tables} that it changes`,
};

export const tablesUnder = ({ locks }: PlainDraft, ...wanted: TableLock[]): string[] =>
  Array.from(new Set(locks.filter(([, lock]) => wanted.includes(lock)).map(([table]) => table)));

export const describeLocks = (draft: PlainDraft): string => {
  const longer: TableLock[] = [];
  const clauses = (Object.keys(SENTENCES) as TableLock[]).flatMap((lock) => {
    const named = tablesUnder(draft, ...longer);
    const tables = tablesUnder(draft, lock).filter((table) => !named.includes(table));
    longer.push(lock);
    return tables.length > 0 ? SENTENCES[lock](tables.join(', ')) : [];
  });
  return `It ${clauses.join(', and ') || 'locks no table'}.`;
};
