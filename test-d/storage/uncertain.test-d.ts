import { defineEnum } from 'enumerant';
import { enumCodec, type StoredOf } from 'enumerant/storage';
import { expectNotAssignable, expectType } from 'tsd';

declare const no: boolean;
const Status = defineEnum({ LIVE: 1 });

expectType<1 | 'LIVE'>(enumCodec(Status, no ? { store: 'key' } : {}).encode(1));
expectType<1 | 'LIVE'>(enumCodec(Status, no ? { store: 'key' } : undefined).encode(1));

expectType<StoredOf<typeof Status, 'key'>>(enumCodec(Status, { store: 'key' }).encode(1));
expectNotAssignable<StoredOf<typeof Status, 'key'>>(1);

declare const either: { store: 'key' } | { name: string };
// @ts-expect-error the compiler would go by the first alone
enumCodec(Status, either);
