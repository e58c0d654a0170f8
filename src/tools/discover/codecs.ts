import { hidden } from '../../core/internals.js';
import { bindingsOf } from '../../model/state.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import { declaredColumn, nativeType, type CodecUse } from './codec-use.js';
import { isStorable, type ObjectReference } from './walk.js';

/** The type and the columns that a codec names itself. */
export const declaredUses = (codec: Codec, module: string): CodecUse[] => {
  const { type, schema, columns = [] } = codec.places ?? {};
  const native = type === undefined ? undefined : nativeType(type, schema);
  const use = { codec, modules: [module] };
  return [
    ...(native ? [{ ...use, type: native, dialect: 'postgres' as const }] : []),
    ...columns.map((column) => ({ ...use, column: declaredColumn({ schema, ...column, native }) })),
  ];
};

/** The attributes of `withEnums` classes, apart from those whose column is known. */
export const modelUses = (
  references: readonly ObjectReference[],
  known: readonly CodecUse[],
): CodecUse[] => {
  const classes = references.filter(({ value }) => typeof value === 'function');
  const seen = new Set<unknown>();
  return classes.flatMap(({ value, module, path }) =>
    bindingsOf(value).flatMap((binding): CodecUse[] => {
      const { codec, name, column } = binding;
      // A subclass has the attributes of its parent.
      if (seen.has(binding)) return [];
      seen.add(binding);
      // Without a column of its own an attribute holds the value, which the ORM may store in any form.
      const storesAttribute = (use: CodecUse): boolean =>
        use.codec.table.values === codec.table.values &&
        [use.property, use.column?.column].includes(column) &&
        (column === name || `${use.codec.stored}` === `${codec.stored}`);
      if (codec.places?.columns?.length || known.some(storesAttribute)) return [];
      const owner = path.at(-1) === 'default' ? (value as { name: string }).name : path.join('.');
      return [{ codec, modules: [module], field: { kind: 'model', name: `${owner}.${name}` } }];
    }),
  );
};

/** Column options and attributes have a codec inside. */
const codecIn = (value: object): Codec | undefined => {
  if (isStorable(value)) return codecInternalsOf(value);
  const holder = hidden(value, '~column') ?? hidden(value, '~attribute');
  return (holder as { readonly codec?: Codec } | undefined)?.codec;
};

/** The codecs that nothing else is known to use. */
export const loneCodecUses = (
  references: readonly ObjectReference[],
  known: readonly CodecUse[],
): CodecUse[] => {
  const used = new Set(known.map(({ codec }) => codec));
  return references.flatMap(({ value, module, path }): CodecUse[] => {
    const codec = codecIn(value);
    if (!codec || used.has(codec)) return [];
    used.add(codec);
    const name = isStorable(value) ? path.join('.') : (path[0] as string);
    return [{ codec, modules: [module], field: { kind: 'codec', name } }];
  });
};
