/** A string literal in single quotes. */
const literal = (text: string): string =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;

const propertyName = (key: string): string => {
  // Written plainly, with or without quotes, this name would set the prototype.
  if (key === '__proto__') return `[${literal(key)}]`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : literal(key);
};

/** An object, whose members an editor can rename, unless it would move names such as `404` to the front. */
const definitionText = (keys: readonly string[]): string => {
  const inObject = Object.keys(Object.fromEntries(keys.map((key) => [key, key])));
  if (inObject.some((key, index) => key !== keys[index]))
    return `[${keys.map(literal).join(', ')}]`;
  return `{\n${keys.map((key) => `    ${propertyName(key)}: ${literal(key)},\n`).join('')}  }`;
};

export const moduleText = (name: string, keys: readonly string[]): string =>
  `import { defineEnum, type EnumValue } from 'enumerant';

export const ${name} = defineEnum(
  ${definitionText(keys)},
  { name: '${name}' },
);
export type ${name} = EnumValue<typeof ${name}>;
`;
