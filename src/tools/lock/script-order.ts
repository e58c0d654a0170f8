/** Flyway's `V1.2__name`, or `B1.2__name` for a baseline. Its folder makes no difference. */
export const FLYWAY_NAME: RegExp = /(?:^|\/)([VvB]?)(\d+(?:[._]\d+)*)__[^/]*$/;

/** Whether a script undoes another, and so does not run by itself. */
export const isUndoScript = (path: string): boolean =>
  /(^|[/._-])(down|undo)\.sql$|(^|\/)(U\d[\d._]*__|\d+\.undo\.)[^/]*$/i.test(path);

/** What decides when a script runs: its path, with each name cut short after its number or date. */
const versionOf = (path: string): string =>
  FLYWAY_NAME.exec(path)?.[2]?.replaceAll('_', '.') ??
  path.replace(/(\d+(?:[-_.:T]\d+(?![\da-z]))*)[^/]*/g, '$1');

/** The order in which migrators run scripts. It is 0 for two with one number, as from two branches. */
export const compareScripts = (one: string, other: string): number =>
  versionOf(one).localeCompare(versionOf(other), 'en', { numeric: true });
