import { hasLocalCheckpoint, projectMaySetCheckpointDir } from '../../model/checkpoints';
import type { Assignment, Variable } from '../../model/facts';
import { isEscape } from '../../model/flow';
import { assignmentsOf } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { descendantsOf, jobsOver, marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isInside, loopsOf } from '../../model/regions';
import type { Loop, Place } from '../../model/regions';
import { stepBetween } from '../../model/rounds';
import { isData } from '../../model/values';
import type { Data } from '../../model/values';
import type { Edit } from '../../source/span';
import { isAtLeast } from '../../spark/version';
import type { SparkVersion } from '../../spark/version';
import type { Node } from '../../syntax/tree';
import { insertCallBefore } from '../edits/calls';
import { allOf, commentsIn, indentAt, indentedText, indentUnit, replace, startsItsLine } from '../edits/layout';
import { freshName, importedName } from '../edits/names';
import { siblingsOf, statementOf } from '../edits/statements';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { appendLines, declareAbove, guarded } from './round-edits';

type Method = 'checkpoint' | 'localCheckpoint';

interface Plan {
  readonly model: Model;
  readonly growth: Growth;
  readonly loop: Loop;
  readonly method: Method;
  readonly interval: number;
}

function canCheckpointLocally({ start, cycle }: Growth, version: SparkVersion): boolean {
  if (!hasLocalCheckpoint(start, version)) return false;
  // Releasing a local checkpoint destroys the only copy of its data.
  return start.kind === 'dataset' || [...cycle].every((data) => marksOf(data, 'unpersist').length === 0);
}

/** Best first. A directory that another file sets may be another job's, and then `checkpoint` throws: it is never first. */
function methodsFor(model: Model, growth: Growth, version: SparkVersion): Method[] {
  const local: Method[] = canCheckpointLocally(growth, version) ? ['localCheckpoint'] : [];
  if (growth.start.kind === 'dataset' && !isAtLeast(version, 2, 1)) return [];
  if (model.calls('context', 'setCheckpointDir').length > 0) return ['checkpoint'];
  return local.length > 0 && projectMaySetCheckpointDir(model) ? [...local, 'checkpoint'] : local;
}

/** A variable that goes up or down by one in each round, and can be read at a place. */
function counterAt({ model, loop }: Plan, place: Place): string | undefined {
  if (place.region !== loop && !(place.region.kind === 'closure' && place.region.parent === loop)) return undefined;
  const isPlainRange =
    loop.over?.type?.name === 'Range' &&
    /^(?:to|until|indices)$/.test(loop.over.call?.name.text ?? '') &&
    loop.over.call?.args.length !== 2;
  const element = model.variables.find(
    ({ value, region }) => value?.origin === 'element' && value.inputs[0] === loop.over && region === place.region,
  );
  const stepped = loop.carried.find(
    (carried) => Math.abs(stepBetween(carried, carried.next) ?? 0) === 1 && carried.type?.name === 'Int',
  );
  const name = ((isPlainRange ? element : undefined) ?? stepped?.variables[0])?.name.text;
  return name !== undefined && /^[a-z]\w*$/i.test(name) ? name : undefined;
}

/** `val next = …` above `current = next`, or else the assignment itself. */
function firstNaming(value: Data, assignment: Assignment): { variable: Variable; node: Node } {
  const variable = value.variables.find((each) => each.value === value && each.region === assignment.region);
  return variable?.definition?.pattern.kind === 'binding' ? { variable, node: variable.definition } : assignment;
}

/** The statement after which an RDD has a name and any cache of its own, and no job has computed it yet. */
function markingPoint(model: Model, value: Data, last: Assignment): { name: string; statement: Node } | undefined {
  const { variable, node: naming } = firstNaming(value, last);
  const cached = value.marks.filter((mark) => mark.kind === 'persist').map((mark) => statementOf(mark.call.node));
  const statement = cached.find((each) => each.start > naming.start && siblingsOf(naming)?.includes(each)) ?? naming;
  const isComputed = jobsOver(value).some((job) => job.order > value.order && job.call.node.end <= statement.end);
  return isComputed ? undefined : { name: model.textOf(variable.name), statement };
}

/** Whether a value of one round is still read, through something other than the variable, after later rounds. */
function outlivesItsRound({ growth, loop }: Plan): boolean {
  return [...descendantsOf(growth.start, (data) => !isInside(data, loop))].some(
    (data) =>
      isInside(data, loop) &&
      ((data.origin === 'carried' && !growth.cycle.has(data)) ||
        data.uses.some((use) => isInside(use, loop) && isEscape(use))),
  );
}

function materializing(name: string, data: Data, method: Method, isCached: boolean): string[] {
  const counted = data.kind === 'graph' ? [`${name}.vertices`, `${name}.edges`] : [name];
  const caching = method === 'checkpoint' && !isCached ? [`${name}.cache()`] : [];
  return [...caching, `${name}.${method}()`, ...counted.map((each) => `${each}.count()`)];
}

function editsForVariable(plan: Plan): Edit[] | undefined {
  const { model, growth, loop, method, interval } = plan;
  const assignments = assignmentsOf(growth);
  const last = assignments.at(-1);
  if (!last || !isData(last.value) || assignments.some((each) => each.region !== last.region)) return undefined;
  const { value } = last;
  const point =
    value.kind === 'dataset'
      ? { name: model.textOf(last.target), statement: last.node }
      : markingPoint(model, value, last);
  if (!point) return undefined;
  const { name, statement } = point;
  const outermost = loopsOf(last).findLast((each) => !isInside(last.variable, each)) ?? loop;
  const own = outermost === loopsOf(last)[0] ? counterAt(plan, last) : undefined;
  const counter = own ?? freshName(model, 'round', 'roundsDone');
  const declarations = own ? [] : [`var ${counter} = 0`];
  const counting = own ? [] : [`${counter} += 1`];
  const isDue = `${counter} % ${interval} == 0`;
  const imports: Edit[] = [];
  let lines = [`if (${isDue}) ${name} = ${name}.${method}()`];
  if (value.kind !== 'dataset') {
    const isCached = marksOf(value, 'persist').some((mark) => isInside(mark, loop));
    const steps = materializing(name, value, method, isCached);
    if (!isCached && (method === 'checkpoint' || !outlivesItsRound(plan))) {
      const previous = freshName(model, 'lastCheckpoint');
      const type = importedName(
        model,
        value.kind === 'graph' ? 'org.apache.spark.graphx.Graph' : 'org.apache.spark.rdd.RDD',
        loop.node,
      );
      imports.push(...type.edits);
      declarations.push(`var ${previous}: Option[${type.name}[${value.kind === 'graph' ? '_, _' : '_'}]] = None`);
      steps.push(`${previous}.foreach(_.unpersist(blocking = false))`, `${previous} = Some(${name})`);
    }
    lines = guarded(model, isDue, steps);
  }
  const declared = declarations.length === 0 ? [] : [declareAbove(model, outermost, declarations)];
  return allOf(...imports, ...declared, appendLines(model, statement, [...counting, ...lines]));
}

function editsForFold({ model, growth, loop, method, interval }: Plan): Edit[] | undefined {
  const { call } = loop;
  const list = call?.node.kind === 'call' && call.name.text === 'foldLeft' ? call.node.lists[1] : undefined;
  const step = list?.args[0]?.value;
  if (!call || !list || list.delimiter === 'colon' || step?.kind !== 'function' || step.style !== 'arrow')
    return undefined;
  const [total, item] = step.parameters.map(({ name }) => (name.text.startsWith('_$') ? '_' : model.textOf(name)));
  const { body } = step;
  const isPlain = [total, item].every((name) => name !== undefined && /^[a-z_]\w*$/.test(name));
  if (!isPlain || call.closures[0]?.result !== growth.next || growth.next.kind === 'graph') return undefined;
  if (commentsIn(model, list).length > commentsIn(model, body).length) return undefined;
  const isCached = marksOf(growth.next, 'persist').length > 0;
  if (growth.next.kind === 'rdd' && jobsOver(growth.next).some((job) => isInside(job, loop))) return undefined;
  const [index, next] = [freshName(model, 'index', 'round'), freshName(model, 'next', 'result')];
  const isDue = `(${index} + 1) % ${interval} == 0`;
  const release = method === 'checkpoint' && !isCached ? [`${next}.unpersist()`] : [];
  const ending =
    growth.next.kind === 'dataset'
      ? [`if (${isDue}) ${next}.${method}() else ${next}`]
      : [...guarded(model, isDue, [...materializing(next, growth.next, method, isCached), ...release]), next];
  const outer = indentAt(model, list.start);
  const inner = outer + indentUnit(model);
  const text = indentedText(
    model,
    body,
    startsItsLine(model, body.start) && body.kind !== 'block' ? '' : indentUnit(model),
  );
  const value =
    body.kind === 'block' && body.delimiter !== 'braces' ? `{\n${inner}${indentUnit(model)}${text}\n${inner}}` : text;
  const lines = [`val ${next} = ${value}`, ...ending].map((line) => `\n${inner}${line}`).join('');
  // Indexing a Set or a Map would put its elements in another order.
  const keepsOrder = /^(?:Seq|List|Vector|Array|IndexedSeq|Range|Iterator)$/.test(loop.over?.type?.name ?? '');
  const indexing = insertCallBefore(model, call, keepsOrder ? 'zipWithIndex' : 'toSeq.zipWithIndex');
  const start = call.node.kind === 'call' ? (call.node.lists[0]?.end ?? list.start) : list.start;
  return (
    indexing && [
      ...indexing,
      replace({ start, end: list.end }, ` { case (${total}, (${item}, ${index})) =>${lines}\n${outer}}`),
    ]
  );
}

function fixFor(plan: Plan): Fix | undefined {
  const edits = plan.loop.form === 'fold' ? editsForFold(plan) : editsForVariable(plan);
  const title =
    plan.method === 'checkpoint'
      ? `Checkpoint every ${plan.interval} rounds (adds jobs; the checkpoint directory must be set by then)`
      : `Checkpoint locally every ${plan.interval} rounds (adds jobs; losing an executor then fails the job)`;
  return edits && unsafeFix(title, ...edits);
}

export function checkpointFixes(model: Model, growth: Growth, interval: number, version: SparkVersion): Fix[] {
  const { round: loop, start, cycle } = growth;
  // Where variables feed each other, cutting one leaves the others' lineage whole.
  if (loop.kind !== 'loop' || loop.carried.some((other) => other !== start && isData(other) && cycle.has(other)))
    return [];
  return methodsFor(model, growth, version).flatMap(
    (method) => fixFor({ model, growth, loop, method, interval }) ?? [],
  );
}
