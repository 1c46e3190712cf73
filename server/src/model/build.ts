import type { SourceFile } from '../source/source-file';
import type { SyntaxTree } from '../syntax/tree';
import { Evaluation } from './evaluate/evaluation';
import { evaluateFile } from './evaluate/file';
import { summarizeFile } from './evaluate/summarize-file';
import type { Model } from './model';
import { NO_PROJECT } from './project';
import type { Project } from './project';
import type { FileSummary } from './summary';

export function buildModel(file: SourceFile, tree: SyntaxTree, project: Project): Model {
  const run = new Evaluation(file, tree, project);
  evaluateFile(run);
  const { calls: allCalls, data, jobs, bodies, closures, loops, variables, references, assignments } = run;
  const apiCalls = allCalls.filter((call) => call.api);
  return {
    file,
    tree,
    project,
    allCalls,
    data,
    jobs,
    bodies,
    closures,
    loops,
    variables,
    references,
    assignments,
    notes: undefined,
    calls: (receiver, ...names) =>
      apiCalls.filter(({ api }) => api?.receiver === receiver && (names.length === 0 || names.includes(api.name))),
    valueOf: (node) => run.values.get(node),
    callAt: (node) => run.callsByNode.get(node),
    textOf: (span) => run.textOf(span),
    classNamed: (qualifiedName) =>
      run.classes.find(qualifiedName, 'class') ?? run.classes.find(qualifiedName, 'object'),
  };
}

export function summarize(file: SourceFile, tree: SyntaxTree): FileSummary {
  const run = new Evaluation(file, tree, NO_PROJECT);
  return summarizeFile(run, evaluateFile(run));
}
