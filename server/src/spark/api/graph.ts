import { inspects, rowsOf } from './rows';

const perItem = { runs: 'record' } as const;

// Graph and GraphOps. GraphX caches and shuffles inside most of them, so few say more than where functions run.
// prettier-ignore
export const graphRows = rowsOf('graph', [
  ['vertices edges triplets', 'rdd', { traits: ['relabels'] }],
  ['mapVertices mapEdges mapTriplets', 'graph', perItem],
  ['subgraph filter', 'graph', { ...perItem, traits: ['filters'] }],
  ['mask removeSelfEdges', 'graph', { traits: ['filters'] }],
  ['reverse', 'graph'],
  ['groupEdges', 'graph', { runs: 'merge', traits: ['aggregates'] }],
  ['convertToCanonicalEdges', 'graph', { shuffle: 'always', runs: 'merge', traits: ['aggregates'] }],
  ['partitionBy', 'graph', { shuffle: 'always', traits: ['repartitions'] }],
  ['joinVertices outerJoinVertices', 'graph', { shuffle: 'unlessPartitioned', ...perItem, traits: ['joins'] }],
  ['aggregateMessages mapReduceTriplets', 'rdd', { shuffle: 'always', ...perItem, traits: ['aggregates'] }],
  ['degrees inDegrees outDegrees collectNeighbors collectNeighborIds collectEdges', 'rdd',
    { shuffle: 'always', traits: ['aggregates'] }],
  ['pregel', 'graph', { job: 'preparatory', shuffle: 'always', ...perItem }],
  [`pageRank staticPageRank personalizedPageRank staticPersonalizedPageRank staticParallelPersonalizedPageRank
    connectedComponents stronglyConnectedComponents`, 'graph', { job: 'preparatory', shuffle: 'always' }],
  ['triangleCount', 'graph', { shuffle: 'always' }],
  ['numVertices numEdges pickRandomVertex', 'Long', { job: 'full' }],
  ['cache persist', 'self', { traits: ['persists'] }],
  ['unpersist unpersistVertices', 'self', { traits: ['unpersists'] }],
  ['checkpoint', 'Unit', { traits: ['checkpoints'] }],
  ['ops', 'self'],
  ['isCheckpointed', 'Boolean', inspects],
  ['getCheckpointFiles', 'other', inspects],
]);
