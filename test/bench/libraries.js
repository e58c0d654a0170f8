async function enumerant(helpersOnly) {
  const { defineEnum, helpersOf } = await import('enumerant');
  return {
    define: (definition) =>
      helpersOnly ? helpersOf(defineEnum(definition)) : defineEnum(definition),
    has: (e, input) => e.has(input),
    from: (e, input) => e.from(input),
    tryFrom: (e, input) => e.tryFrom(input),
    keyOf: (e, input) => e.keyOf(input),
  };
}

// Each library's own way to do the same job. `from` and `keyOf` get members only.
export const libraries = {
  enumerant: () => enumerant(false),
  // An object of helpers without members, which is what ts-enum-util and superenum return.
  helpersOf: () => enumerant(true),
  // The cost of finding and calling a function on an enum, which no faster lookup can remove.
  'empty call': async () => {
    const { defineEnum, withMethods } = await import('enumerant');
    const methods = { has: () => true };
    return {
      define: (definition) => withMethods(defineEnum(definition), () => methods),
      has: (e, input) => e.has(input),
    };
  },
  'ts-enum-util': async () => {
    const { $enum } = await import('ts-enum-util');
    return {
      define: (definition) => $enum(definition),
      has: (e, input) => e.isValue(input),
      from: (e, input) => e.asValueOrThrow(input),
      tryFrom: (e, input) => e.asValueOrDefault(input),
      keyOf: (e, input) => e.getKeyOrThrow(input),
    };
  },
  superenum: async () => {
    const { Enum } = await import('@ncoderz/superenum');
    return {
      define: (definition) => Enum(definition),
      has: (e, input) => e.hasValue(input),
      from: (e, input) => e.fromValue(input),
      tryFrom: (e, input) => e.fromValue(input),
      keyOf: (e, input) => e.keyFromValue(input),
    };
  },
  'enum-plus': async () => {
    const { Enum } = await import('enum-plus');
    return {
      define: (definition) => Enum(definition),
      has: (e, input) => e.has(input),
      from: (e, input) => e.findBy('value', input).value,
      tryFrom: (e, input) => e.findBy('value', input)?.value,
      keyOf: (e, input) => e.key(input),
    };
  },
  'const + Map': async () => ({
    define: (definition) => ({
      members: Object.freeze({ ...definition }),
      keys: new Map(Object.entries(definition).map(([key, value]) => [value, key])),
    }),
    has: (e, input) => e.keys.has(input),
    from: (e, input) => {
      if (!e.keys.has(input)) throw new Error('not a member');
      return input;
    },
    tryFrom: (e, input) => (e.keys.has(input) ? input : undefined),
    keyOf: (e, input) => e.keys.get(input),
  }),
};

export const peers = ['ts-enum-util', 'superenum', 'enum-plus'];
