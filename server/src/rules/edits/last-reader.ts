import type { Job } from '../../model/facts';
import { jobsOver } from '../../model/lineage';
import { isCarriedOn, unseenReadsOf } from '../../model/persistence';
import { bodyOf, regionsBetween } from '../../model/regions';
import type { Data } from '../../model/values';
import type { Node } from '../../syntax/tree';
import { statementAmong } from './statements';

/** It has finished reading by the end of the statement that starts it. */
function endsInPlace(data: Data, job: Job): boolean {
  const isLater = regionsBetween(data, job).some(
    (region) => region.kind === 'closure' && (region.runs === 'unknown' || region.runs === 'batch'),
  );
  return (
    bodyOf(job) === bodyOf(data) && !isLater && job.action.returns !== 'iterator' && !job.action.name.endsWith('Async')
  );
}

/** The statement of a block after which no job can read a node. */
export function lastReaderAmong(statements: readonly Node[], data: Data): Node | undefined {
  const jobs = jobsOver(data);
  const last = jobs.at(-1);
  const escapes = unseenReadsOf(data).length > 0 || isCarriedOn(data);
  if (!last || escapes || !jobs.every((job) => endsInPlace(data, job))) return undefined;
  return statementAmong(statements, last.call.node);
}
