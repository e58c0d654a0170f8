import { badArgument, checkRecord } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { isRecord, isText } from '../core/guards.js';
import type { Internals } from '../core/internals.js';
import type { Member } from '../core/table.js';
import { show } from '../core/wording.js';

export type Translate = (key: string, options: { defaultValue: string }) => unknown;

/** The translation of one attribute of a member, if there is one. */
export type Translator = (member: Member, attribute: string) => string | undefined;

const textOf = (answer: unknown): string | undefined =>
  isText(answer) && answer !== '' ? answer : undefined;

const fromMessages = ({ helpers }: Internals, messages: unknown): Translator => {
  checkRecord(messages, 'messages object');
  const texts = new Map<unknown, Map<string, unknown>>();
  for (const [key, entry] of Object.entries(messages as object)) {
    const value = helpers.fromKey(key);
    if (entry === undefined) continue;
    if (!isText(isRecord(entry) ? (entry['label'] ?? '') : entry))
      badArgument(entry, `message for ${show(key)}`, 'a label or an object of texts');
    texts.set(value, new Map(Object.entries(isText(entry) ? { label: entry } : (entry as object))));
  }
  return ({ value }, attribute) => textOf(texts.get(value)?.get(attribute));
};

/**
 * `Name.KEY` may hold a group of texts, which is no label. i18next returns it if asked to, and
 * otherwise, like other translators, answers with a complaint that quotes the key.
 */
const labelAt = (t: Translate, path: string): string | undefined => {
  const options = { defaultValue: '', returnObjects: true };
  const text = textOf(t(path, options));
  return text?.includes(path) || text?.endsWith('an object instead of string.') ? undefined : text;
};

const fromFunction = ({ table: { name } }: Internals, t: Translate): Translator => {
  if (name === undefined) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: 'The enum has no name, so localize cannot make keys such as Color.RED.label for t.',
      expected: 'an enum with the name option',
      resolution: "Define it with { name: 'Color' }, or pass messages in place of t.",
    });
  }
  return ({ key }, attribute) => {
    const path = `${name}.${key}.${attribute}`;
    const text = textOf(t(path, { defaultValue: '' }));
    // Translators answer a missing key with the default, with nothing, or with the key itself.
    if (text !== undefined && text !== path) return text;
    return attribute === 'label' ? labelAt(t, `${name}.${key}`) : undefined;
  };
};

export const translatorOf = (
  internals: Internals,
  messages: unknown,
  t: Translate | undefined,
): Translator => {
  if (t && !messages) return fromFunction(internals, t);
  if (messages && !t) return fromMessages(internals, messages);
  return fail({
    code: 'INVALID_ARGUMENT',
    problem: `localize was given ${t ? 'both messages and t' : 'neither messages nor t'}.`,
    expected: 'one source of translations',
    resolution: t
      ? 'Leave out one of them.'
      : 'Pass messages, an object of labels by key, or t, a translator.',
    enumName: internals.table.name,
  });
};
