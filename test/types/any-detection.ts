/** Source text of `HasAny`, which looks at a type, its items and their properties. */
export const anyDetection = `
type IsAny<Declared> = 0 extends 1 & Declared ? true : false;
type HasAny<Declared> = IsAny<Declared> extends true ? true
  : Declared extends readonly (infer Item)[] ? HasAny<Item>
  : Declared extends object ? { [Name in keyof Declared as IsAny<Declared[Name]> extends true ? 'found' : never]: 0 } extends { found?: never } ? false : true
  : false;
`;
