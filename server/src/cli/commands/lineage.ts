import type { Command } from 'commander';
import type { Analysis } from '../../engine/analysis';
import { unknownName, UsageError } from '../../engine/errors';
import type { Finding } from '../../engine/finding';
import { graphOf } from '../../engine/lineage/build-graph';
import type { Graph } from '../../engine/lineage/graph';
import { toMermaid } from '../../engine/lineage/mermaid';
import { scopesOf } from '../../engine/lineage/scopes';
import { codeText } from '../../engine/lineage/words';
import { languageOf } from '../../engine/project/documents';
import { Workspace } from '../../engine/workspace';
import { disk } from '../../source/file-system';
import { printableJson } from '../../source/printable';
import { causeOf, SourceError } from '../../source/source-error';
import { existingPath, oneOf, parsePath } from '../arguments';
import { emit, notice, shown } from '../output';

const FORMATS = ['svg', 'mermaid', 'json'] as const;

interface LineageOptions {
  readonly format?: (typeof FORMATS)[number];
  readonly method?: string;
  readonly outputFile?: string;
}

export function lineageCommand(program: Command): void {
  program
    .command('lineage')
    .description("draw a file's Spark jobs, with their stages and shuffles")
    .argument('<file>', 'a Scala file or notebook')
    .option('--format <format>', `${FORMATS.join(', ')} (default: svg)`, oneOf('format', FORMATS))
    .option('--method <name>', 'draw only this method, such as main or Revenue.main')
    .option('--output-file <file>', 'write the picture to a file', parsePath)
    .action(drawLineage);
}

async function drawLineage(file: string, { format = 'svg', method, outputFile }: LineageOptions): Promise<void> {
  const { path, isFolder } = existingPath(file);
  if (isFolder) throw new UsageError(`${file}: Expected a file, but it is a folder.`);
  if (languageOf(path, disk) !== 'scala') throw new UsageError(`${file}: Expected a Scala file or a notebook.`);
  if (outputFile === path) throw new UsageError(`${file}: The picture would replace it. Name another --output-file.`);
  const { analysis, findings } = await examine(file, path);
  const graph = graphOf(analysis, findings, method === undefined ? undefined : scopeNamed(method, analysis));
  if (graph.hasSyntaxError) notice(`${file}: Part of it does not parse, so steps may be missing.`);
  if (graph.sections.length === 0)
    notice(`${file}: No Spark job here. A job starts at an action, such as count, collect or save.`);
  if (format === 'json') return emit(toJson(graph, path), outputFile);
  if (graph.sections.length === 0) return;
  // Only the SVG needs the layout library, so no other command pays to load it.
  emit(format === 'mermaid' ? toMermaid(graph) : (await import('../../engine/lineage/svg')).toSvg(graph), outputFile);
}

async function examine(file: string, path: string): Promise<{ analysis: Analysis; findings: readonly Finding[] }> {
  const workspace = new Workspace({ folders: [] });
  try {
    const document = workspace.read(path);
    workspace.open(document);
    const { findings, problems } = await workspace.check(document);
    const analysis = await workspace.analyze(document);
    if (!analysis) throw new UsageError(`${file}: ${problems[0]?.message ?? 'Cannot analyse it.'}`);
    return { analysis, findings };
  } catch (error) {
    throw error instanceof SourceError ? new UsageError(`${file}: Cannot read it: ${causeOf(error)}.`) : error;
  }
}

function scopeNamed(method: string, analysis: Analysis): string | undefined {
  const names = scopesOf(analysis).map(({ name }) => name);
  const matches = names.includes(method) ? [method] : names.filter((name) => name.endsWith(`.${method}`));
  if (matches.length > 1) throw new UsageError(`${JSON.stringify(method)} could be ${matches.join(' or ')}.`);
  if (matches.length === 0 && names.length > 0) throw new UsageError(unknownName('method with jobs', method, names));
  return matches[0];
}

function toJson({ sections, hasSyntaxError }: Graph, path: string): string {
  const methods = sections.map((section) => ({
    ...section,
    nodes: section.nodes.map(({ id, kind, title, code, stage, badges, location: { range, cell } }) => {
      return { id, kind, title, method: code.method, code: codeText(code), stage, badges, range, cell };
    }),
  }));
  return printableJson({ path: shown(path), hasSyntaxError, methods });
}
