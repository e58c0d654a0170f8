import {
  defineEnum,
  defineFlags,
  EnumError,
  localize,
  type EnumValue,
  type FlagSet,
} from 'enumerant';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const Style = defineEnum(
  { BOLD: { value: 1, label: 'Bold <b>' }, ITALIC: 2, UNDERLINED: 4 },
  { name: 'Style' },
);
type Style = EnumValue<typeof Style>;
const Styles = defineFlags(Style.toObject());

const Language = defineEnum({ en: { label: 'English' }, de: { label: 'Deutsch' } });
const translations = {
  en: localize(Style, { locale: 'en', messages: {} }),
  de: localize(Style, {
    locale: 'de',
    messages: { BOLD: 'Fett <b>', ITALIC: 'Kursiv', UNDERLINED: 'Unterstrichen' },
  }),
};
const captions = {
  en: { one: 'One style', several: 'Several styles', typed: 'Type a style' },
  de: { one: 'Ein Stil', several: 'Mehrere Stile', typed: 'Stil eingeben' },
};

function App() {
  const [language, setLanguage] = useState<EnumValue<typeof Language>>(Language.en);
  const [style, setStyle] = useState<Style>(Style.BOLD);
  const [styles, setStyles] = useState<FlagSet<typeof Styles>>(Styles.none);
  const [problem, setProblem] = useState('');
  const { options, fromLabel } = translations[language];

  function readTyped(text: string) {
    setProblem('');
    try {
      if (text) setStyle(fromLabel(text));
    } catch (error) {
      if (!(error instanceof EnumError)) throw error;
      setProblem(`${error.problem} ${error.resolution}`);
    }
  }

  return (
    <>
      <label>
        Language
        <select
          id="language"
          value={language}
          onChange={(event) => setLanguage(Language.from(event.target.value))}
        >
          {Language.members().map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label>
        {captions[language].one}
        {/* The DOM gives "2"; coerce gives 2, typed as a Style. */}
        <select
          id="style"
          value={style}
          onChange={(event) => setStyle(Style.coerce(event.target.value))}
        >
          {options().map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <fieldset>
        <legend>{captions[language].several}</legend>
        {options().map(({ value, label }) => (
          <label key={value}>
            <input
              type="checkbox"
              checked={Styles.includes(styles, value)}
              onChange={() => setStyles(Styles.toggle(styles, value))}
            />{' '}
            {label}
          </label>
        ))}
      </fieldset>
      <label>
        {captions[language].typed}
        <input id="typed" onChange={(event) => readTyped(event.target.value)} />
      </label>
      <p role="alert">{problem}</p>
      <output>{JSON.stringify({ style, styles, names: Styles.split(styles) })}</output>
    </>
  );
}

createRoot(document.querySelector('#app') as Element).render(<App />);
