import { NONE } from '../../source/none';
import type { ApiMethod, CallShape, SparkKind } from '../../spark/api/method';
import { rowOf } from '../../spark/api/rows';
import { apiMethod } from '../../spark/api/table';
import { HADOOP_CONFIGURATION } from '../../spark/libraries';
import { ambientKind } from '../../spark/statics';
import type { Expression, For } from '../../syntax/tree';
import { isInside } from '../regions';
import { predatesDatasets } from '../spark-one';
import { partOfType, STRING, typeOf } from '../types';
import type { Type } from '../types';
import { hasTrait, isData, isDataKind, numberOf } from '../values';
import type { Data, Value } from '../values';
import { evaluateArguments, runFunction, UNKNOWN_CODE } from './arguments';
import type { FunctionPlan } from './arguments';
import { argumentCountOf, beginCall, listsBeforeIndexing, makeResult, makeSite, recordCall } from './call-site';
import type { CallDraft, CallSite } from './call-site';
import { applyLists } from './calls';
import { inputTypes, resultElement } from './element-types';
import type { Evaluation } from './evaluation';
import { recordEffects, traceLineage } from './lineage-steps';
import { derive, isSparkKind, makeElements, makeValue } from './make-value';
import { pointsElsewhere, resolveType } from './names';
import { declaredTerm } from './scope';

const HANDLES_ON_DATA = /^(?:grouped|keyed|naFunctions|statFunctions|writer|streamWriter)$/;
const STARTS_WORK = /^(?:rdd|dataset|dstream|reader|streamReader|broadcast|context)$/;

function flagIn(run: Evaluation, node: Expression): boolean | undefined {
  const term = node.kind === 'name' ? declaredTerm(run.scope, node.name) : undefined;
  const named = term?.kind === 'variable' && !term.variable.isMutable ? term.variable.value?.constant : undefined;
  const constant = node.kind === 'literal' ? node.value : named;
  return typeof constant === 'boolean' ? constant : undefined;
}

function shapeOf(run: Evaluation, site: CallSite): CallShape {
  return {
    argumentCount: argumentCountOf(site),
    flag: site.lists[0]?.args.reduce<boolean | undefined>((flag, { value }) => flag ?? flagIn(run, value), undefined),
  };
}

function dataBehind(value: Value | undefined): Data | undefined {
  return isData(value) ? value : value?.data;
}

function planOf(run: Evaluation, api: ApiMethod, receiver: Value | undefined): FunctionPlan {
  const { runs, input } = api;
  if (!runs) return UNKNOWN_CODE;
  const data = dataBehind(receiver);
  const element = receiver?.type?.args[0];
  const inputs = data ? [data] : [];
  const result =
    api.returns === 'Unit' || api.returns === 'self' ? 'discarded' : runs === 'driver' && input ? 'flows' : undefined;
  const given: FunctionPlan['given'] = (count, node) => {
    if (input !== 'batch') {
      const types = input
        ? inputTypes(input, element)
        : Array.from({ length: count }, () => (runs === 'partition' ? typeOf('Iterator') : undefined));
      return types.map((type) => makeValue(run, node, 'element', type, inputs));
    }
    if (runs === 'driver') return inputs;
    const isDataset = api.receiver === 'streamWriter';
    const batch = makeValue(run, node, 'batch', typeOf(isDataset ? 'dataset' : 'rdd', element), inputs);
    return [batch, ...makeElements(run, node, isDataset ? 1 : count - 1)];
  };
  // A Dataset's `filter` also takes a Column or a string.
  const expectsFunction = (input !== undefined || api.returns === 'udf') && !hasTrait(api, 'takesSql');
  // After the RDD and the task's function, `runJob` takes handlers that run on the driver.
  const onlyAt = api.receiver === 'context' && api.job ? 1 : undefined;
  return {
    runs,
    given,
    result,
    expectsFunction,
    onlyAt,
    loop: runs === 'batch' ? { form: 'batch', over: data } : undefined,
  };
}

function resultType(api: ApiMethod, call: CallDraft, element: Type | undefined): Type | undefined {
  switch (api.returns) {
    case 'self':
    case 'other':
      if (api.receiver === 'dataset' && /^(?:schema|dtypes)$/.test(api.name)) return typeOf('Seq');
      return api.receiver === 'broadcast' ? call.receiver?.type?.args[0] : undefined;
    case 'broadcast':
      return typeOf('broadcast', call.args[0]?.value.type);
    case 'element':
      return element;
    case 'collection':
      return typeOf(api.name.endsWith('AsList') ? 'java.util.List' : 'Array', element);
    case 'map':
      return typeOf('Map', partOfType(element, 0), partOfType(element, 1));
    case 'iterator':
      return typeOf('Iterator', element);
    case 'columnNames':
      return typeOf('Array', STRING);
    case 'hadoopConf':
      return typeOf(HADOOP_CONFIGURATION);
    case 'rdds':
    case 'datasets':
      return typeOf('Array', typeOf(api.returns.slice(0, -1), element));
    default:
      return isDataKind(api.returns) || HANDLES_ON_DATA.test(api.returns)
        ? typeOf(api.returns, element)
        : typeOf(api.returns);
  }
}

/** A Dataset's `rdd` is a lazy value, so whoever asks for it again gets the one that was persisted. */
function persistedRddOf(run: Evaluation, api: ApiMethod, receiver: Value | undefined): Data | undefined {
  if (api.name !== 'rdd' || api.receiver !== 'dataset' || !isData(receiver)) return undefined;
  return receiver.children.find(({ step, marks, region }) => step === api && marks.length > 0 && isInside(run, region));
}

function endApiCall(run: Evaluation, call: CallDraft, api: ApiMethod, typeArgument?: Type): Value {
  const { receiver } = call;
  const data = dataBehind(receiver) ?? call.args.map((argument) => argument.value).find(isData);
  recordCall(run, call);
  recordEffects(run, call, api, data);
  if (api.returns === 'self' && receiver) return (call.result = receiver);
  const persisted = persistedRddOf(run, api, receiver);
  if (persisted) return (call.result = persisted);
  const transformed = api.runs === 'driver' && api.input ? call.closures[0]?.result : undefined;
  if (transformed?.kind === api.returns) return (call.result = transformed);
  const own = dataBehind(receiver) ? receiver?.type?.args[0] : (data ?? receiver)?.type?.args[0];
  const type = resultType(api, call, resultElement(api.element, own, call, typeArgument));
  if (api.returns === 'rdds' || api.returns === 'datasets') {
    const count = api.receiver === 'dstream' ? undefined : call.args[0]?.value.size;
    const parts =
      count !== undefined && count <= 20
        ? Array.from({ length: count }, () => makeResult(run, call, type?.args[0]))
        : undefined;
    for (const part of parts ?? []) traceLineage(run, part, call, api, data);
    if (data && !parts) run.use(data, { kind: 'stored', node: call.node });
    return Object.assign(makeResult(run, call, type), { parts, size: count });
  }
  const result = makeResult(run, call, type);
  if (api.runs === 'driver' && data) derive(result, [data]);
  else if (isData(result) && api.returns === result.kind) traceLineage(run, result, call, api, data);
  else if (HANDLES_ON_DATA.test(api.returns)) result.data = data;
  else if (hasTrait(api, 'limits')) result.size = numberOf(call.args[api.name === 'takeSample' ? 1 : 0]?.value);
  return result;
}

export function callApi(
  run: Evaluation,
  site: CallSite,
  api: ApiMethod,
  receiver?: Value,
  qualifiedName?: string,
): Value {
  const isBare = api.returns === 'columnNames' || (api.receiver === 'broadcast' && api.name === 'value');
  const listCount = isBare ? 0 : api.runs ? site.lists.length : api.name === 'collect' ? 1 : listsBeforeIndexing(site);
  const call = beginCall(run, site, receiver, qualifiedName);
  call.api = api;
  evaluateArguments(run, call, site.lists.slice(0, listCount), planOf(run, api, receiver));
  return applyLists(run, site, endApiCall(run, call, api, resolveType(run, run.scope, site.typeArgs[0])), listCount);
}

/** What a value of unknown type must be, in a file that imports Spark, to be named `spark` and start a read. */
function presumedMethod(run: Evaluation, site: CallSite, receiver: Value): ApiMethod | undefined {
  const { node, name } = site;
  if (receiver.type?.name === 'Symbol') {
    // Spark's implicits make a Column of `'name`. Test frameworks and other libraries have a `===` of their own.
    const api = run.file.text.includes('.implicits._') ? apiMethod('column', name.text, shapeOf(run, site)) : undefined;
    return api?.returns === 'column' && site.lists.length > 0 ? api : undefined;
  }
  if (name.text === 'toDF' || name.text === 'toDS') {
    const api = pointsElsewhere(run) ? undefined : apiMethod('rdd', name.text, { argumentCount: 0 });
    return api && receiver.kind === 'collection'
      ? rowOf('rdd', api.name, api.returns, { ...api, traits: ['localSource'] })
      : api;
  }
  const kind =
    receiver.kind === 'unknown' && node.kind === 'call' && node.receiver?.kind === 'name'
      ? ambientKind(node.receiver.name)
      : undefined;
  const api =
    kind && run.file.text.includes('org.apache.spark') ? apiMethod(kind, name.text, shapeOf(run, site)) : undefined;
  return api && STARTS_WORK.test(api.returns) && !/^(?:union|range|load|table|transform)$/.test(api.name)
    ? api
    : undefined;
}

/** Before Spark 2, a DataFrame's `map` and its kin gave an RDD. */
function asInThisFile(run: Evaluation, api: ApiMethod): ApiMethod {
  if (api.receiver !== 'dataset' || !/^(?:map|flatMap|mapPartitions)$/.test(api.name)) return api;
  run.isForSparkOne ??= predatesDatasets(run.file.text);
  return run.isForSparkOne ? rowOf('dataset', api.name, 'rdd', api) : api;
}

export function callSpark(run: Evaluation, site: CallSite, receiver: Value): Value | undefined {
  if (!isSparkKind(receiver.kind)) {
    const isConvertible =
      receiver.kind === 'unknown' || receiver.kind === 'collection' || receiver.type?.name === 'Symbol';
    const presumed = isConvertible ? presumedMethod(run, site, receiver) : undefined;
    return presumed && callApi(run, site, presumed, receiver);
  }
  const kind = receiver.kind as SparkKind;
  const name = site.name.text;
  const shape = shapeOf(run, site);
  // `all ++= more`, on a `var`.
  const api =
    apiMethod(kind, name, shape) ?? (/^[+|&]+=$/.test(name) ? apiMethod(kind, name.slice(0, -1), shape) : undefined);
  return api && callApi(run, site, asInThisFile(run, api), receiver);
}

/** `for (x <- rdd)` is a call of `foreach`, `map` or `flatMap`. */
export function comprehendData(
  run: Evaluation,
  node: For,
  data: Data,
  method: 'map' | 'flatMap' | 'foreach',
  round: (element: Value) => Value,
): Value {
  const api = apiMethod(data.kind, method, { argumentCount: 1 });
  const name = { start: node.start, end: node.start + 'for'.length, text: method };
  const call = beginCall(run, makeSite(node, name, NONE, NONE, 'implied'), data);
  call.api = api;
  runFunction(run, call, api ? planOf(run, api, data) : UNKNOWN_CODE, { node, callee: undefined }, 1, ([element]) =>
    round(element ?? run.nothingYet),
  );
  if (api) return endApiCall(run, call, api);
  recordCall(run, call);
  return makeResult(run, call);
}
