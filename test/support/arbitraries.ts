import fc from 'fast-check';

const explode = () => {
  throw new Error('The input was touched.');
};

/** Any value at all, with those that punish a careless lookup. */
export const anyInput = fc.oneof(
  fc.anything({
    withBigInt: true,
    withNullPrototype: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
  }),
  fc.string({ unit: 'binary' }),
  fc.integer({ min: -3, max: 70 }),
  fc
    .integer({ min: 0, max: 5 })
    .map(
      (index) =>
        [
          Symbol('s'),
          explode,
          { toString: explode, valueOf: explode },
          '__proto__',
          'constructor',
          '\ud800',
        ][index],
    ),
);

export const anyDefinition = fc
  .uniqueArray(
    fc.oneof(
      fc.integer(),
      fc.nat(70),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
      fc.string(),
      fc.bigInt(),
      fc.boolean(),
    ),
    { minLength: 1, maxLength: 12 },
  )
  .map((values) => Object.fromEntries(values.map((value, index) => [`KEY_${index}`, value])));
