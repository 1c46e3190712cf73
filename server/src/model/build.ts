import { remember } from '../source/memo';
import type { SourceFile } from '../source/source-file';
import type { SparkKind } from '../spark/api/method';
import type { SyntaxTree } from '../syntax/tree';
import { Evaluation } from './evaluate/evaluation';
import { beginFile, finishFile } from './evaluate/file';
import type { Call } from './facts';
import type { Model } from './model';
import type { Project } from './project';

export function buildModel(file: SourceFile, tree: SyntaxTree, project: Project): Model {
  const run = new Evaluation(file, tree, project);
  finishFile(run, beginFile(run));
  const { calls: allCalls, data, jobs, bodies, closures, loops, variables, references, assignments } = run;
  const apiCalls = allCalls.filter((call) => call.api);
  const callsByReceiver = new Map<SparkKind, readonly Call[]>();
  return {
    file,
    tree,
    project,
    allCalls,
    apiCalls,
    data,
    jobs,
    bodies,
    closures,
    loops,
    variables,
    references,
    assignments,
    notes: undefined,
    calls(receiver, ...names) {
      const calls = remember(callsByReceiver, receiver, () => apiCalls.filter(({ api }) => api?.receiver === receiver));
      return names.length === 0 ? calls : calls.filter(({ api }) => api && names.includes(api.name));
    },
    valueOf: (node) => run.values[node.id],
    callAt: (node) => run.callsByNode[node.id],
    textOf: (span) => run.textOf(span),
    classNamed: (qualifiedName) =>
      run.classes.find(qualifiedName, 'class') ?? run.classes.find(qualifiedName, 'object'),
  };
}
