import { badArgument } from '../core/arguments.js';
import { isText } from '../core/guards.js';
import type { Member } from '../core/table.js';
import { show } from '../core/wording.js';

/**
 * The content of an attribute that is to be shown: text, or a function that needs no arguments to
 * give text. The caller reads it, since V8 is quicker where the attribute's name is fixed.
 */
export const textOf = (member: Member, attribute: string, content: unknown): string | undefined => {
  const text: unknown =
    typeof content === 'function' && !content.length ? content.call(member) : content;
  if (text == null) return undefined;
  return isText(text) ? text : badArgument(text, `${attribute} of ${show(member.key)}`, 'a string');
};
