import { hasLocalCheckpoint, projectMaySetCheckpointDir } from '../../model/checkpoints';
import { wholeLineageOf } from '../../model/determinism';
import type { Call } from '../../model/facts';
import { escapesOf } from '../../model/flow';
import type { Model } from '../../model/model';
import { leadsTo } from '../../model/persistence';
import { bodyOf } from '../../model/regions';
import type { Body } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Data, Value } from '../../model/values';
import { replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import { describe } from '../wording';

function isEntryPoint({ kind }: Value): boolean {
  return kind === 'context' || kind === 'session';
}

/** A session that is built from a context, or fetched with no settings, is somebody else's. */
function createsContext({ api, result, qualifiedName, args }: Call): boolean {
  if (!isEntryPoint(result)) return false;
  return (
    api?.receiver === 'builder' ||
    (result.kind === 'context' && qualifiedName !== undefined && (args.length > 0 || !api))
  );
}

/** Code that the model cannot read gets the context, and may set its directory. A stream's `checkpoint(dir)` does too. */
function mayBeSetElsewhere(model: Model, body: Body): boolean {
  if (projectMaySetCheckpointDir(model)) return true;
  if (model.calls('streamingContext', 'checkpoint').length > 0) return true;
  const uses = body.calls
    .map(({ result }) => result)
    .filter(isEntryPoint)
    .flatMap((context) => [...context.uses.filter(({ kind }) => kind === 'argument'), ...escapesOf(context)]);
  return uses.some((use) => {
    if (use.kind !== 'argument' && use.kind !== 'receiver') return false;
    if (use.call.callee) return model.project.mentions(['StreamingContext']);
    return !use.call.api && !isEntryPoint(use.call.result) && use.call.result.kind !== 'streamingContext';
  });
}

function comesFromElsewhere(data: Data, body: Body): boolean {
  return (
    body.parameters.some(isEntryPoint) ||
    wholeLineageOf(data).some((each) => each.origin === 'parameter' || bodyOf(each) !== body)
  );
}

export const checkpointDirMissing = defineRule({
  id: 'checkpoint-dir-missing',
  group: 'correctness',
  summary: 'The code checkpoints, and nothing sets a checkpoint directory.',
  fix: 'unsafe',
  check({ model, file, sparkVersion, report }) {
    if (file.cells) return;
    for (const call of model.apiCalls) {
      const { receiver: data } = call;
      if (!hasTrait(call.api, 'checkpoints') || !isData(data) || data.kind === 'dstream') continue;
      const body = bodyOf(call);
      const creation = body.calls.find((each) => createsContext(each) && leadsTo(each, call));
      if (!creation || body.hasSyntaxError || comesFromElsewhere(data, body) || mayBeSetElsewhere(model, body))
        continue;
      const hasLocalForm = hasLocalCheckpoint(data, sparkVersion);
      const local = unsafeFix(
        'Use `localCheckpoint` (its data is lost with an executor)',
        replace(call.name, 'localCheckpoint'),
      );
      report({
        at: call.name,
        message: `Checkpointing ${describe(data)} throws, because nothing in the project sets a checkpoint directory. Call \`setCheckpointDir\` on the context first.`,
        related: [{ at: creation.name, message: 'The context is created here.' }],
        fixes: hasLocalForm ? [local] : [],
      });
    }
  },
});
