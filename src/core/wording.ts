import { isText } from './guards.js';

/** Users' text, cut short and with nothing in it that could forge or hide a line of a message. */
export const printable = (text: string): string => {
  // Most text needs nothing, and this test takes a fraction of the time of the rest.
  if (/^[\w ]{0,60}$/.test(text)) return text;
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text)
    .slice(1, -1)
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, encodeURI);
};

/** Any input as a message shows it. An object is never touched, since that could run its code. */
export const show = (input: unknown): string =>
  isText(input)
    ? `"${printable(input)}"`
    : Object(input) === input
      ? 'an object'
      : printable(String(input)) + (typeof input === 'bigint' ? 'n' : '');

/** `A, B or C`, for the first ten items. */
export const listOf = <Item>(
  items: readonly Item[],
  describe: (item: Item, index: number) => string,
): string => {
  const shown = items.slice(0, 10).map(describe);
  const last = items.length > 10 ? `${items.length - 10} more` : shown.pop();
  return shown.length ? `${shown.join(', ')} or ${last}` : (last ?? 'none');
};

export const titleOf = (name: string | undefined): string =>
  isText(name) ? printable(name) : 'the enum';
