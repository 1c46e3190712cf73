import { ingredientsOf } from '../../model/flow';
import type { Model } from '../../model/model';
import { isInside } from '../../model/regions';
import type { Closure, Loop } from '../../model/regions';
import { joinAfter, mayLackKeys, stepOf } from '../../model/stages';
import { hasTrait } from '../../model/values';
import type { Value } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';

function isRange(value: Value): boolean {
  const { type, call } = value.elementsOf ?? value;
  return type?.name === 'Range' || call?.name.text === 'range';
}

/** Whether a loop gives a copy of the record for each number of a fixed range, with the number in its key. */
function salts(model: Model, { over, node, call }: Loop, { parameters: [record] }: Closure): boolean {
  if (!over || !record || !isRange(over)) return false;
  const variesByRecord = (value: Value): boolean =>
    value === record || (value.origin === 'merge' && isInside(value, record.region));
  if ([...ingredientsOf(over)].some(variesByRecord)) return false;
  const copy = node.kind === 'for' ? model.valueOf(node.body) : call?.closures[0]?.result;
  const isSalt = ({ origin, inputs }: Value): boolean => origin === 'element' && inputs[0] === over;
  const [key, ...rest] = copy?.kind === 'tuple' ? copy.inputs.map((item) => [...ingredientsOf(item)]) : [];
  const isGuarded = node.kind === 'for' && node.enumerators.some(({ kind }) => kind === 'guard');
  return key !== undefined && key.some(isSalt) && key.includes(record) && !rest.flat().some(isSalt) && !isGuarded;
}

export const saltedReplication = defineRule({
  id: 'salted-replication',
  group: 'advice',
  summary: 'One side of a join is copied for every salt value, for all keys.',
  check({ model, report }) {
    for (const call of model.calls('rdd', 'flatMap')) {
      const [step, closure] = [stepOf(call), call.closures[0]];
      const loop = closure && model.loops.find((each) => each.parent === closure && salts(model, each, closure));
      if (!step || !loop || mayLackKeys(model, step.before)) continue;
      const join = joinAfter(step.after, (later) => hasTrait(later.step, 'repartitions'))?.call;
      if (!join) continue;
      const times = loop.maxRounds === undefined ? 'once for each salt' : `${loop.maxRounds} times`;
      report({
        at: call.name,
        message:
          `Every record of ${describe(step.before)} is copied ${times} and shuffled, whether or not its key is frequent. ` +
          'Salt only the frequent keys, or join those through a broadcast.',
        related: [{ at: join.name, message: 'The copies are joined here.' }],
      });
    }
  },
});
