import { badArgument, checkRecord } from '../core/arguments.js';
import { isRecord, isText } from '../core/guards.js';
import type { Internals } from '../core/internals.js';
import type { Member } from '../core/table.js';
import { show } from '../core/wording.js';

export type Translate = (key: string, options: { defaultValue: string }) => unknown;

/** The translation of one attribute of a member, if there is one. */
export type Translator = (member: Member, attribute: string) => string | undefined;

export const fromMessages = ({ helpers }: Internals, messages: unknown): Translator => {
  checkRecord(messages, 'messages object');
  const texts = new Map<unknown, Map<string, unknown>>();
  for (const [key, entry] of Object.entries(messages as object)) {
    const value = helpers.fromKey(key);
    if (entry === undefined) continue;
    if (!isText(entry) && !isRecord(entry))
      badArgument(entry, `message for ${show(key)}`, 'a label, or an object of texts by attribute');
    texts.set(value, new Map(Object.entries(isText(entry) ? { label: entry } : entry)));
  }
  return ({ value }, attribute) => {
    const text = texts.get(value)?.get(attribute);
    return isText(text) && text ? text : undefined;
  };
};

export const fromFunction = ({ table: { name } }: Internals, t: Translate): Translator => {
  if (name === undefined)
    badArgument(name, 'enum name', 'the name option, from which translation keys are made');
  return ({ key }, attribute) => {
    const path = `${name}.${key}.${attribute}`;
    const text = t(path, { defaultValue: '' });
    // Translators answer a missing key with the default, with nothing, or with the key itself.
    return isText(text) && text && text !== path ? text : undefined;
  };
};
