import {
  defineEnum,
  defineFlags,
  type AnyEnum,
  type AnyFlags,
  type EnumValue,
  type FlagSet,
} from 'enumerant';
import {
  enumColumn,
  enumIn,
  enumNotIn,
  enumOrder,
  enumScopes,
  enumSubscriber,
  flagsInclude,
  flagsIncludeAny,
  type EnumColumn,
} from 'enumerant/typeorm';
import { expectAssignable, expectType } from 'tsd';
import type {
  ColumnOptions,
  DataSource,
  EntitySubscriberInterface,
  FindOptionsWhere,
} from 'typeorm';

const Status = defineEnum({ SENT: { value: 'sent', id: 1 }, NOT_SENT: { value: 'unsent', id: 2 } });

const column = enumColumn(Status, {
  store: { attribute: 'id' },
  dialect: 'mysql',
  default: 'sent',
});
expectType<EnumColumn<typeof Status>>(column);
expectAssignable<ColumnOptions>(enumColumn(Status, { type: 'enum' }));
expectAssignable<FindOptionsWhere<{ status: 'sent' | 'unsent' }>>({
  status: enumIn(column, ['sent']),
});
expectType<string>(enumOrder(column, 'mail.status'));
declare const source: DataSource;
expectType<EntitySubscriberInterface>(enumSubscriber(source));
// @ts-expect-error the stored form is no value
enumColumn(Status, { store: { attribute: 'id' }, default: 1 });
// @ts-expect-error no member has this attribute
enumColumn(Status, { store: { attribute: 'code' } });
// @ts-expect-error flags are stored by value
enumColumn(defineFlags(['read']), { store: 'key' });
// @ts-expect-error an unknown dialect
enumColumn(Status, { dialect: 'oracle' });
// @ts-expect-error the path is needed
enumOrder(column);

declare const namesOf: <Scopes>(scopes: Scopes) => keyof Scopes;
expectType<'sent' | 'notSent'>(namesOf(enumScopes(column, { negations: false })));
expectType<'sent' | 'notSent' | 'notNotSent'>(namesOf(enumScopes(column)));

// From generic code
export function filtersOf<E extends AnyEnum>(subject: E, value: EnumValue<E>) {
  const made = enumColumn(subject, { store: 'key', default: value });
  return [
    enumIn(made, [value]),
    enumNotIn(made, [value, null]),
    enumScopes(made),
    enumOrder(made, 'row.c'),
  ];
}
export function flagFiltersOf<Flags extends AnyFlags>(flags: Flags, set: FlagSet<Flags>) {
  return [flagsInclude(enumColumn(flags), set), flagsIncludeAny(enumColumn(flags), set)];
}

// With a wide enum
const wide = enumColumn(defineEnum(['a'] as string[]), { store: 'key', default: 'a' });
enumIn(wide, ['b']);
enumScopes(wide).notA?.();
// @ts-expect-error its values are text
enumIn(wide, [1]);

// With any
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the subject of these checks
declare const loose: any;
enumIn(enumColumn(loose, { store: 'key', default: 'a' }), ['a']);
enumNotIn(loose, ['a']);
flagsInclude(loose, 1);
enumScopes(loose).draft?.();
expectType<string>(enumOrder(loose, 'row.c'));
