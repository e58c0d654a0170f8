/* eslint-disable @typescript-eslint/no-explicit-any */
import { defineEnum, defineFlags, withMethods } from 'enumerant';
import 'enumerant/globals';
import { expectType } from 'tsd';

const Color = defineEnum({ RED: 1, GREEN: { value: 2, code: 'g' } }, { aliases: { OLD: 'RED' } });
expectType<('RED' | 'GREEN')[]>(Object.keys(Color));
expectType<(1 | 2)[]>(Object.values(Color));
expectType<(['RED', 1] | ['GREEN', 2])[]>(Object.entries(Color));
expectType<(1 | 2)[]>(Object.values(withMethods(Color, () => ({ one: () => 1 }))));
expectType<('404' | 'values')[]>(Object.keys(defineEnum({ 404: 'lost', values: 1 })));
expectType<[string, string][]>(Object.entries(defineEnum([] as string[])));
// @ts-expect-error an alias is not listed
Object.keys(Color).includes('OLD');

const Mode = defineFlags(['read', 'write'], { aliases: { view: 'read' } });
expectType<('read' | 'write')[]>(Object.keys(Mode));
expectType<(1 | 2)[]>(Object.values(Mode));
expectType<(['read', 1] | ['write', 2])[]>(Object.entries(Mode));

// No other call changes its type.
declare const untyped: any;
declare const impossible: never;
declare const records: Record<string, number>[];
expectType<string[]>(Object.keys({ a: 1 }));
expectType<number[]>(Object.values({ a: 1 }));
expectType<[string, number][]>(Object.entries({ a: 1 }));
expectType<any[]>(Object.values(new Date()));
expectType<string[]>(Object.keys(untyped));
expectType<unknown[]>(Object.values(untyped));
expectType<[string, unknown][]>(Object.entries(untyped));
expectType<number[]>(Object.values<number>(untyped));
expectType<string[]>(Object.keys(impossible));
expectType<unknown[]>(Object.values(impossible));
expectType<string[][]>(records.map(Object.keys));
expectType<any[][]>(records.map(Object.values));
expectType<[string, any][][]>(records.map(Object.entries));
export const valuesOf = <Value>(record: Record<string, Value>): Value[] => Object.values(record);
// @ts-expect-error still no object
Object.keys(null);
