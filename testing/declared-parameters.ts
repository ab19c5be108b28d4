import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** The types whose fields are arguments too. */
const HOLDS_ARGUMENTS = /(Options?|Inputs|Arguments|Example)$/;

/**
 * For the source in `folders`, a function that lists what a function or a class takes: the names of its parameters, of
 * its public methods' and inherited ones, and of the fields of their options.
 */
export function declaredParameters(folders: readonly string[]): (name: string) => Set<string> {
  const statements = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .flatMap(
        (file) =>
          ts.createSourceFile(file, readFileSync(join(folder, file), 'utf8'), ts.ScriptTarget.Latest).statements,
      ),
  );
  const declarations = new Map<string, ts.Statement[]>();
  for (const statement of statements) {
    const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    const name = (named as ts.DeclarationStatement).name?.text;
    if (name) declarations.set(name, [...(declarations.get(name) ?? []), statement]);
  }
  return (start) => {
    const found = new Set<string>();
    const followed = new Set<string>();
    const follow = (name: string): void => {
      if (followed.has(name)) return;
      followed.add(name);
      declarations.get(name)?.forEach(visit);
    };
    const visit = (node: ts.Node): void => {
      const modifiers = ts.canHaveModifiers(node) ? (ts.getModifiers(node) ?? []) : [];
      const isHidden = modifiers.some(({ kind }) =>
        [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword].includes(kind),
      );
      if (isHidden || ts.isBlock(node) || ts.isPropertyDeclaration(node)) return;
      if ((ts.isParameter(node) || ts.isPropertySignature(node)) && ts.isIdentifier(node.name))
        found.add(node.name.text);
      if (ts.isExpressionWithTypeArguments(node) && ts.isIdentifier(node.expression)) follow(node.expression.text);
      if (ts.isIdentifier(node) && HOLDS_ARGUMENTS.test(node.text)) follow(node.text);
      ts.forEachChild(node, visit);
    };
    follow(start);
    return found;
  };
}
