import { cacheLeaksOf } from '../../model/cache-leaks';
import type { CacheLeak } from '../../model/cache-leaks';
import { descendantsOf, jobsOver } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isCarriedOn } from '../../model/persistence';
import { bodyOf, isInside } from '../../model/regions';
import { isData } from '../../model/values';
import type { Edit } from '../../source/span';
import { lastReaderAmong } from '../edits/last-reader';
import { freshName } from '../edits/names';
import { runAfter } from '../edits/run-after';
import { insertBefore, siblingsOf, statementAmong, statementOf } from '../edits/statements';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { describe, nounOf } from '../wording';
import { FEW_ROUNDS } from './accumulations';

/** A value that no later round reads is released after its last job. */
function releaseOwn(model: Model, { data, mark }: CacheLeak): Edit[] | undefined {
  const statement = statementOf(mark.call.node);
  const variable = data.variables.find(
    (each) => !each.isMutable && each.region === mark.region && !each.name.text.startsWith('_$'),
  );
  const isInBlock = statement.start >= mark.region.node.start && statement !== mark.region.node;
  const last =
    variable && isInBlock && !isCarriedOn(data) ? lastReaderAmong(siblingsOf(statement) ?? [], data) : undefined;
  return variable && last && runAfter(model, last, `${model.textOf(variable.name)}.unpersist()`);
}

/** A value that the next round starts from is released once a job has cached its successor. */
function releasePrevious(model: Model, { data, mark, loop }: CacheLeak): Edit[] | undefined {
  const carried = loop.carried.find((each) => each.next === data);
  const assignment = carried?.variables[0]?.assignments.find(
    (each) => each.value === data && each.previous === carried,
  );
  const statements = assignment && siblingsOf(assignment.node);
  // A job on a graph's vertices stores none of its edges, so each round would compute all the earlier ones again.
  if (!isData(carried) || data.kind === 'graph' || !assignment || !statements) return undefined;
  const derived = descendantsOf(data, (each) => each === carried);
  const readsIt = jobsOver(carried).filter((job) => isInside(job, loop) && job.region === mark.region);
  const filling = readsIt.find(
    (job) => job.order > mark.order && job.action.job === 'full' && job.data !== carried && derived.has(job.data),
  );
  const lastOld = readsIt.findLast((job) => !derived.has(job.data) || job.data === carried);
  const job = filling && lastOld && lastOld.order > filling.order ? lastOld : filling;
  const after = job && (job.order < assignment.order ? assignment.node : statementAmong(statements, job.call.node));
  const previous = freshName(model, 'previous', 'earlier');
  const keeping = insertBefore(model, assignment.node, `val ${previous} = ${model.textOf(assignment.target)}`);
  const releasing = after && runAfter(model, after, `${previous}.unpersist()`);
  return keeping && releasing && [keeping, ...releasing];
}

function fixFor(model: Model, leak: CacheLeak): Fix | undefined {
  const own = releaseOwn(model, leak);
  if (own) return unsafeFix('Unpersist it after its last job (check that nothing reads it later)', ...own);
  const previous = releasePrevious(model, leak);
  return (
    previous &&
    unsafeFix('Unpersist the previous value (check that nothing else needs the first one cached)', ...previous)
  );
}

export const cacheLeakInLoop = defineRule({
  id: 'cache-leak-in-loop',
  group: 'performance',
  summary: 'Every round or batch persists a new value, and none is released.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const leak of cacheLeaksOf(model)) {
      const { data, mark, loop, count } = leak;
      if (count <= FEW_ROUNDS || bodyOf(mark).hasSyntaxError || bodyOf({ region: loop }).hasSyntaxError) continue;
      const round = loop.form === 'batch' ? 'batch' : 'round';
      report({
        at: mark.call.name,
        message: `Every ${round} persists a new ${nounOf(data)} and none is released, so old ones crowd the cache. Unpersist ${describe(data)} once ${data.kind === 'graph' ? 'jobs have stored both the vertices and the edges of the next' : 'it has been read for the last time'}.`,
        fixes: [fixFor(model, leak)],
      });
    }
  },
});
