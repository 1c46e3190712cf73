// Walking an array with an iterator is slow until V8 has optimized the code, and slow to optimize. Where the types say
// that a value is an array, the build indexes it, which means the same.
import ts from 'typescript';

const { factory } = ts;

function indexedLoop({ initializer, expression, statement }) {
  const [list, index] = [factory.createUniqueName('list'), factory.createUniqueName('index')];
  const declare = (name, value) => factory.createVariableDeclaration(name, undefined, undefined, value);
  const item = declare(initializer.declarations[0].name, factory.createElementAccessExpression(list, index));
  return factory.createForStatement(
    factory.createVariableDeclarationList(
      [declare(list, expression), declare(index, factory.createNumericLiteral(0))],
      ts.NodeFlags.Let,
    ),
    factory.createLessThan(index, factory.createPropertyAccessExpression(list, 'length')),
    factory.createPostfixIncrement(index),
    factory.createBlock([
      factory.createVariableStatement(undefined, factory.updateVariableDeclarationList(initializer, [item])),
      statement,
    ]),
  );
}

/** `[a, , b]` becomes `{ 0: a, 2: b }`. */
function indexedPattern({ elements }) {
  return factory.createObjectBindingPattern(
    elements.flatMap((element, index) =>
      ts.isOmittedExpression(element)
        ? []
        : factory.createBindingElement(
            undefined,
            factory.createNumericLiteral(index),
            element.name,
            element.initializer,
          ),
    ),
  );
}

/** The text of one of a program's files, with its arrays indexed. */
export function withArraysIndexed(program, file) {
  const checker = program.getTypeChecker();
  const isArrayType = (type) =>
    type.isUnion() ? type.types.every(isArrayType) : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node) => isArrayType(checker.getTypeAtLocation(node));
  const rewrite = (node) => {
    const rewritten = ts.visitEachChild(node, rewrite, undefined);
    const isPlainLoop =
      ts.isForOfStatement(node) && !node.awaitModifier && ts.isVariableDeclarationList(node.initializer);
    if (isPlainLoop && isArray(node.expression)) return indexedLoop(rewritten);
    const isPlainPattern = ts.isArrayBindingPattern(node) && !node.elements.some((each) => each.dotDotDotToken);
    return isPlainPattern && isArray(node) ? indexedPattern(rewritten) : rewritten;
  };
  return ts.createPrinter().printFile(rewrite(file));
}

/** A plugin for esbuild. */
export const indexedLoops = {
  name: 'indexed-loops',
  setup({ onLoad }) {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
    const program = ts.createProgram(
      fileNames.filter((name) => name.includes('/server/src/')),
      options,
    );
    onLoad({ filter: /server.src.(?:model|rules|syntax|engine)\b/ }, ({ path }) => {
      const file = program.getSourceFile(path);
      return file && { contents: withArraysIndexed(program, file), loader: 'ts' };
    });
  },
};
