import type {
  EnumPrimitive,
  KeysOf,
  KeysSharingValues,
  RepeatedNames,
  ValuesOf,
} from './definition.js';
import type { EntriesOf } from './entries.js';
import type { IfSeveral } from './unions.js';

/**
 * Makes a call fail with each sentence in the message, as the name of a missing property. In generic
 * code the condition is undecided, and a property of it then accepts what either branch does, which
 * leaves the check to the run time.
 */
export type Refuse<Sentence extends string> = ([Sentence] extends [never]
  ? Unchecked
  : { check: { [Missing in Sentence]: never } })['check'];

type Unchecked = { check: unknown };

type BadNames<Names> = string extends Names
  ? never
  : | `"${Names & ('' | ' ')}" is a blank name`
    | `${Names & `~${string}`} starts with ~, which is reserved`;

// A value typed as a union, such as `boolean`, may differ from its twin at run time.
export type SharedValue<Values, Key> = Key extends keyof Values & (string | number)
  ? [IfSeveral<Values[Key]>] extends [never]
    ? `${Key} shares the value ${Values[Key] & EnumPrimitive} with another member`
    : never
  : never;

export type SharedValues<Values> = SharedValue<Values, KeysSharingValues<Values>>;

type Unsupported = readonly unknown[] | ((...input: never) => unknown) | Date | undefined;

type BadRecord<Entry, Key extends string | number> = Entry extends EnumPrimitive
  ? never
  : Entry extends Unsupported
    ? `${Key} has an unsupported value`
    : string extends keyof Entry
      ? never
      : `${Key} has an attribute named ${keyof Entry & ('key' | 'ordinal')}, which is reserved`;

type BadRecords<Entries> = {
  [Key in keyof Entries]: BadRecord<Entries[Key], Key & (string | number)>;
}[keyof Entries];

/** Only a member that is sure to be there may not be `undefined`. */
type Defined<Entries> = string extends keyof Entries
  ? Record<string, Exclude<Entries[keyof Entries], undefined>>
  : Required<Entries>;

export type NameFaults<Names extends readonly unknown[]> = Names extends readonly []
  ? 'An enum needs at least one member'
  : BadNames<Names[number]> | `${RepeatedNames<Names>} is listed twice`;

export type EntryFaults<Entries, Duplicates> = keyof Entries extends never
  ? 'An enum needs at least one member'
  : | BadNames<keyof Entries>
    | (Entries[keyof Entries] extends EnumPrimitive
        ? never
        : BadRecords<undefined extends Entries[keyof Entries] ? Defined<Entries> : Entries>)
    | (Duplicates extends undefined ? SharedValues<ValuesOf<Entries>> : never);

export type CheckDefinition<Definition, Duplicates> = Refuse<
  Definition extends readonly string[]
    ? NameFaults<Definition>
    : EntryFaults<Definition, Duplicates> & string
>;

export type AliasFaults<Definition, Aliases> = string extends keyof Aliases
  ? never
  : | BadNames<keyof Aliases>
    | (string extends keyof EntriesOf<Definition>
        ? never
        : `The alias ${KeysOf<Aliases> & KeysOf<EntriesOf<Definition>>} is already a key`);

export type CheckDefaults<Defaults> = string extends keyof Defaults
  ? unknown
  : Refuse<`An attribute cannot be named ${keyof Defaults & ('key' | 'value' | 'ordinal')}`>;

/** Options inferred as a type parameter get no check for excess properties, so this is it. */
export type KnownOptions<Given, Allowed> =
  Refuse<`${Exclude<keyof Given, keyof Allowed> & string} is not an option`>;
