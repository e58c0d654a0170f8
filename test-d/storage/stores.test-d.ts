import { defineEnum, defineFlags, type AnyEnum, type EnumKey, type EnumValue } from 'enumerant';
import { enumCodec, type EnumCodec } from 'enumerant/storage';
import { expectAssignable, expectType } from 'tsd';

const Level = defineEnum({
  LOW: { id: 10, code: 'L', group: 1, tags: ['a'], rank: 1 },
  HIGH: { id: 20, code: 'H', group: 1, tags: ['b'] },
});

const byId = enumCodec(Level, { store: { attribute: 'id' } });
expectType<EnumCodec<typeof Level, { readonly attribute: 'id' }>>(byId);
expectType<10 | 20>(byId.encode(Level.LOW));
expectType<'LOW' | 'HIGH'>(byId.decode(10));
expectType<'L' | 'H'>(enumCodec(Level, { store: { attribute: 'code' } }).encode('LOW'));

// @ts-expect-error two members share it
enumCodec(Level, { store: { attribute: 'group' } });
// @ts-expect-error HIGH has none
enumCodec(Level, { store: { attribute: 'rank' } });
// @ts-expect-error it is no primitive
enumCodec(Level, { store: { attribute: 'tags' } });
// @ts-expect-error no member has it
enumCodec(Level, { store: { attribute: 'di' } });
// @ts-expect-error the members have no attributes
enumCodec(defineEnum(['a']), { store: { attribute: 'id' } });
// @ts-expect-error flags are stored as their value
enumCodec(defineFlags(['a']), { store: { attribute: 'id' } });

expectType<EnumCodec<typeof Level>>(
  enumCodec(Level, { type: 'level', schema: 'app', columns: [{ table: 't', column: 'c' }] }),
);
// @ts-expect-error a column needs its table
enumCodec(Level, { columns: [{ column: 'c' }] });

export function generic<E extends AnyEnum>(source: E, value: EnumValue<E>): void {
  const codec = enumCodec(source, { store: 'key', onUnknown: value });
  const key: EnumKey<E> | null = codec.encode(value);
  const read: EnumValue<E> = codec.decode('A');
  enumCodec(source).encode(read);
  enumCodec(source, { store: { attribute: 'id' } }).decode(key);
}

declare const names: string[];
expectType<string>(enumCodec(defineEnum(names), { store: 'key' }).encode('a'));
expectType<string>(enumCodec(defineEnum(names)).decode('a'));

declare const rows: Record<string, { id: number }>;
expectType<number>(enumCodec(defineEnum(rows), { store: { attribute: 'id' } }).encode('a'));

// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
expectAssignable<unknown>(enumCodec(untyped, { store: { attribute: 'id' } }).encode(1));
expectType<'LOW' | 'HIGH' | null>(byId.decode(untyped));

// Generic code can name a member as the fallback.
export const lenientCodec = <E extends AnyEnum>(source: E, fallback: EnumValue<E>) =>
  enumCodec(source, { onUnknown: fallback });
expectType<EnumValue<typeof Level>>(lenientCodec(Level, Level.values()[0]).decode(1));
