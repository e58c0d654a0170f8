import { defineEnum, predicates } from 'enumerant';
import { expectType } from 'tsd';

declare const input: unknown;

const guards = predicates(defineEnum(['user.created', 'a.b', 'a_b', 'x.y', 'x/y', '*']));
if (guards.isUserCreated(input)) expectType<'user.created'>(input);
if (guards['isUser.created'](input)) expectType<'user.created'>(input);
if (guards.isAB(input)) expectType<'a_b'>(input);

declare const name: keyof typeof guards;
expectType<'isUser.created' | 'isUserCreated' | 'isA.b' | 'isAB' | 'isX.y' | 'isX/y' | 'is*'>(name);
