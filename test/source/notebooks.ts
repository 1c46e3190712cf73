// Notebooks as their own tools save them.

export function jupyter(cells: (string | { markdown: string })[], language = 'scala') {
  const linesOf = (text: string) => text.split(/(?<=\n)/);
  const outputs = [{ output_type: 'stream', name: 'stdout', text: ['old: résumé\n'] }];
  const notebook = {
    cells: cells.map((cell) =>
      typeof cell === 'string'
        ? { cell_type: 'code', execution_count: 1, metadata: {}, outputs, source: linesOf(cell) }
        : { cell_type: 'markdown', metadata: {}, source: linesOf(cell.markdown) },
    ),
    metadata: { kernelspec: { language, name: language } },
    nbformat: 4,
    nbformat_minor: 4,
  };
  return `${JSON.stringify(notebook, undefined, 1)}\n`;
}

export function zeppelin(paragraphs: string[], defaultInterpreterGroup = 'spark') {
  const results = { code: 'SUCCESS', msg: [{ type: 'TEXT', data: 'old' }] };
  const notebook = { paragraphs: paragraphs.map((text) => ({ text, results })), name: 'etl', defaultInterpreterGroup };
  return JSON.stringify(notebook, undefined, 2).replaceAll('=', '\\u003d');
}

export function databricks(cells: string[]) {
  return `// Databricks notebook source\n${cells.join('\n\n// COMMAND ----------\n\n')}\n`;
}
