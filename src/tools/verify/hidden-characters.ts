import type { Catalog } from '../../dialects/catalog.js';
import type { ComparedColumn } from './compared-column.js';
import { listedForms } from './difference.js';
import { formsOf } from './stored-forms.js';

/** A label or a default, as the catalog would show it. */
export const asInCatalog = ({ hiddenCharacters }: Catalog, text: string): string =>
  hiddenCharacters ? text.replace(hiddenCharacters.pattern, '?') : text;

/** Says so if the catalog hid a part of what was compared. */
export const hiddenCharacterNotes = ({ catalog, snapshot, live }: ComparedColumn): string[] => {
  if (!catalog.hiddenCharacters || !(live.labels || live.defaultSql?.includes('?'))) return [];
  const { explanation } = catalog.hiddenCharacters;
  const hidden = formsOf(snapshot).filter((form) => asInCatalog(catalog, `${form}`) !== `${form}`);
  return hidden.length > 0
    ? [`${explanation}, so those of ${listedForms(hidden)} were verified only in the rows.`]
    : [];
};
