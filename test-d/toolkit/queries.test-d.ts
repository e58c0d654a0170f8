import {
  at,
  compare,
  defineEnum,
  findWhere,
  first,
  labelOf,
  last,
  localize,
  mapKeys,
  next,
  predicates,
  previous,
  range,
  sorted,
  toOptions,
  toRecord,
  valuesAt,
  where,
  type EnumMessages,
  type LocalizedEnum,
} from 'enumerant';
import i18next from 'i18next';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

const Role = defineEnum(
  {
    OWNER: { value: 1, admin: true, seat: 'paid' },
    SITE_ADMIN: { value: 2, admin: true },
    size: 3,
  },
  { attributeDefaults: { admin: false } },
);
type Role = 1 | 2 | 3;
type Key = 'OWNER' | 'SITE_ADMIN' | 'size';
declare const role: Role;

expectType<[Role, Role]>([first(Role), last(Role)]);
expectType<Role | undefined>(at(Role, 0));
expectType<Role | undefined>(previous(Role, 1));
expectType<Role>(next(Role, 1, { wrap: true }));
expectType<(left: Role, right: Role) => number>(compare(Role));
expectType<Role[]>(range(Role, 1, 2));
expectType<Role[]>(sorted(Role, 'seat'));
expectType<(1 | 2)[]>(where(Role, { admin: true }));
expectType<1[]>(where(Role, { admin: true, seat: 'paid' }));
expectType<Role[]>(where(Role, (member) => member.admin));
expectType<3 | undefined>(findWhere(Role, { admin: false }));
expectType<[3, 1]>(valuesAt(Role, ['size', 'OWNER']));
expectType<Record<Role, boolean>>(toRecord(Role, (member) => member.admin));
expectType<{ owner: 1; siteAdmin: 2; size: 3 }>(mapKeys(Role, 'camel'));
expectType<Record<string, Role>>(mapKeys(Role, (key) => key.toLowerCase()));
expectType<string>(labelOf(Role, 1));
expectType<{ value: Role; label: string }[]>(toOptions(Role));
expectType<{ value: Key; label: string }[]>(toOptions(Role, { carry: 'key' }));

if (predicates(Role).isSiteAdmin(role)) expectType<2>(role);
else expectType<1 | 3>(role);

const german = localize(Role, {
  locale: 'de',
  messages: { OWNER: 'Inhaber', size: { hint: 'Größe' } },
});
expectType<LocalizedEnum<typeof Role>>(german);
expectType<Role>(german.fromLabel('Inhaber'));
expectType<LocalizedEnum<typeof Role>>(
  localize(Role, { locale: () => i18next.language, t: i18next.t }),
);
expectAssignable<EnumMessages<typeof Role>>({ OWNER: 'Inhaber' });
expectNotAssignable<EnumMessages<typeof Role>>({ OWNER: 1 });

const misspelt = { OWNER: 'Inhaber', SITE_ADMNI: 'Admin' };
// @ts-expect-error a misspelt key, even in a variable
localize(Role, { locale: 'de', messages: misspelt });
// @ts-expect-error a stray value
german.label(4);
// @ts-expect-error a stray value
next(Role, 4);
// @ts-expect-error an unknown attribute
where(Role, { admin: true, admni: true });
// @ts-expect-error an unknown attribute
sorted(Role, 'age');
// @ts-expect-error two keys with one name
mapKeys(defineEnum({ A_B: 1, aB: 2 }), 'snake');
// @ts-expect-error two keys with one name
predicates(defineEnum({ A_B: 1, aB: 2 }));

// A guard for a computed value rules nothing out when it fails.
declare const input: number | string;
if (predicates(defineEnum({ LOW: 1 << 0 })).isLow(input)) expectAssignable<number>(input);
else expectType<number | string>(input);
