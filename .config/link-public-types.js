// Each entry's declarations are bundled with their own copy of every type. A user's compiler cannot
// name a copy, and would write it out in full. So the copies of public types become imports.
import ts from 'typescript';

const parse = (text) => ts.createSourceFile('bundle.d.ts', text, ts.ScriptTarget.Latest, true);

const exportedNames = ({ statements }) =>
  statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));

/** Takes `[entry, text]` pairs, and gives each entry a function from a file extension to its text. */
export function linkPublicTypes(bundles) {
  /** From the declaration of a public type to the first entry that exports it. */
  const homes = new Map();
  return bundles.map(([entry, text]) => {
    const file = parse(text);
    const exported = exportedNames(file);
    const types = file.statements.filter(
      (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
    );
    // The bundler numbers private names that clash, so the texts of two copies may differ in that.
    const idOf = (node) => node.getText().replace(/\$\d+\b/g, '');
    const copies = types.filter(
      (node) => homes.has(idOf(node)) && !exported.includes(node.name.text),
    );
    for (const node of types)
      if (exported.includes(node.name.text) && !homes.has(idOf(node)))
        homes.set(idOf(node), { entry, name: node.name.text });

    const rest = file.statements.filter((node) => !copies.includes(node));
    const importOf = (node, extension) => {
      const home = homes.get(idOf(node));
      const local = node.name.text === home.name ? '' : ` as ${node.name.text}`;
      return `import type { ${home.name}${local} } from './${home.entry}.${extension}';\n`;
    };
    const textFor = (extension) =>
      `${[...copies.map((node) => importOf(node, extension)), ...rest.map((node) => node.getFullText())].join('')}\n`;
    return [entry, textFor];
  });
}
