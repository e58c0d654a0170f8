import { compareScripts } from '../../lock/script-order.js';

const digitsOf = (now: Date): string => now.toISOString().replace(/\D/g, '');

const DATE = /^\d{4}[-_.]\d\d[-_.]\d\d(?:[-_T]\d\d(?:[-_.:]?\d\d){1,2}(?:[-_.]\d{3})?Z?)?/;

/** The present moment in the notation of another prefix. Nothing, if that one is a plain count. */
export const momentLike = (prefix: string, now: Date): string => {
  if (prefix.length === 10 && /^1\d+$/.test(prefix)) return `${Math.floor(now.getTime() / 1000)}`;
  if (/^\d{13}$/.test(prefix)) return `${now.getTime()}`;
  const digits = [...digitsOf(now)];
  return /^2\d{3}\D?\d\d\D?\d\d/.test(prefix)
    ? prefix.replace(/\d/g, () => digits.shift() ?? '0')
    : '';
};

export const successorOf = (prefix: string): string => {
  const count = prefix.replace(/\D/g, '');
  const digits = [...`${BigInt(count) + 1n}`.padStart(count.length, '0')];
  const carried = digits.length > count.length ? digits.shift() : '';
  return carried + prefix.replace(/\d/g, () => digits.shift() as string);
};

/** A prefix that follows those of these names and is written like the last: a count, or a time. */
export const nextPrefix = (names: readonly string[], now: Date): string => {
  const last = names
    .flatMap((name) => (DATE.exec(name) ?? /^\d+/.exec(name))?.[0] ?? [])
    .sort((one, other) => compareScripts(one, other) || one.length - other.length)
    .at(-1);
  if (last === undefined) return digitsOf(now).slice(0, 14);
  const moment = momentLike(last, now);
  return moment > last ? moment : successorOf(last);
};

/** The files that lie directly in the folder and have such an ending, in the order of their names. */
export const filesEnding = (paths: readonly string[], ending: RegExp): string[] =>
  paths.filter((path) => !path.includes('/') && ending.test(path)).sort();
