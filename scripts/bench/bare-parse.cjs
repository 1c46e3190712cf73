// The floor for any tool built on this parser: one thread reads and parses each Scala file, and does nothing else.
/* eslint-disable @typescript-eslint/no-require-imports -- plain Node runs it, so that no loader adds to its time */
const { readFileSync } = require('node:fs');
const { Language, Parser } = require('web-tree-sitter');

async function main(listFile) {
  await Parser.init();
  const language = await Language.load(readFileSync(`${__dirname}/../../dist/tree-sitter-scala.wasm`));
  const parser = new Parser().setLanguage(language);
  for (const path of JSON.parse(readFileSync(listFile, 'utf8'))) parser.parse(readFileSync(path, 'utf8')).delete();
}

main(process.argv[2]);
