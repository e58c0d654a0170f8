// The enums and inputs that the cases share. All are the same in every run.

/** A fixed sequence of whole numbers below `limit`. */
function scatter(limit, length, seed = 1) {
  let state = seed;
  return Array.from({ length }, () => (state = (state * 48271) % 2147483647) % limit);
}

const SYLLABLES =
  'ar ben ca del e for gu hi in jo ka lon mer no o pa quin ri sta tu ul ver wes yo zan'.split(' ');

/** Distinct names of two words and varying length, such as `BENCA_STAULVER`. */
function namesOf(size, seed) {
  const names = new Set();
  const picks = scatter(SYLLABLES.length, size * 12, seed).map((index) => SYLLABLES[index]);
  for (let at = 0; names.size < size; at += 6) {
    const [one, two, three, four, five, six] = picks.slice(at, at + 6);
    names.add(`${one}${two}_${three}${four}${five}${at % 12 ? six : ''}`.toUpperCase());
  }
  return [...names];
}

/** Inputs as a server gets them, not the very strings that the enum was defined with. */
const viaJson = (inputs) => JSON.parse(JSON.stringify(inputs));

/**
 * A definition whose values are `'integers'` or `'text'`, with `count` inputs of each sort.
 * `keys`, `hits` and `ordinals` belong to the same members. A `seed` changes the names.
 */
export function sampleOf(size, { values = 'integers', count = 1024, seed = 1 } = {}) {
  const names = namesOf(size, seed);
  const valueAt = (ordinal) => (values === 'text' ? names[ordinal].toLowerCase() : ordinal);
  const ordinals = scatter(size, count);
  const keys = ordinals.map((ordinal) => names[ordinal]);
  return {
    names,
    definition: Object.fromEntries(names.map((name, ordinal) => [name, valueAt(ordinal)])),
    ordinals,
    keys: viaJson(keys),
    hits: viaJson(ordinals.map(valueAt)),
    badNumbers: ordinals.map((ordinal) => size + ordinal),
    // Even inputs have one wrong letter. Odd ones are near no member, which is the longer search.
    badTexts: viaJson(
      keys.map((key, index) => {
        const wrong = index % 2 ? 'xxx' : 'x';
        const at = index % (key.length - wrong.length);
        return (key.slice(0, at) + wrong + key.slice(at + wrong.length)).toLowerCase();
      }),
    ),
  };
}
