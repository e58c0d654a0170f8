import { EnumError } from 'enumerant';

/** What each action throws, as its receiver reads it, for `toMatchFileSnapshot`. */
export async function printErrors(actions) {
  const sections = [];
  for (const [title, action] of Object.entries(actions)) {
    const error = await (async () => void (await action()))().catch((thrown) => thrown);
    if (!(error instanceof EnumError))
      throw new Error(`"${title}" threw no EnumError.`, { cause: error });
    sections.push(`## ${title}: ${error.code}\n${error.message}\n`);
  }
  return sections.join('\n');
}
