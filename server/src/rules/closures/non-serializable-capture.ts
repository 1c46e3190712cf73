import { capturesOf, shippedClosures } from '../../model/captures';
import type { Capture } from '../../model/captures';
import type { Variable } from '../../model/facts';
import { possibleValues } from '../../model/flow';
import type { Model } from '../../model/model';
import { isInside } from '../../model/regions';
import type { Closure } from '../../model/regions';
import { obstacleIn, placesOf } from '../../model/serialization';
import type { Obstacle } from '../../model/serialization';
import { typeOf } from '../../model/types';
import { contains } from '../../source/span';
import { defineRule } from '../rule';
import type { Report } from '../rule';
import { closurePlace } from './closure-place';
import { cannotBeShipped, copyFieldsToLocals } from './copy-fields';
import { openInPartition } from './open-in-partition';
import { isDriverOnly } from './spark-in-closure';

/** The compiler writes a constant in place, and may hand a constructor's parameter straight to the closure. */
function needsInstance({ reference: { variable, value, through } }: Capture, closure: Closure): boolean {
  if (!variable) return true;
  if (variable.modifiers.includes('final') && !variable.annotation && value?.constant !== undefined) return false;
  const isPlainParameter = !variable.definition && !variable.isMutable && !variable.modifiers.includes('val');
  const isInMethod = through?.definition.members.some(
    (member) => member.kind === 'def' && contains(member, closure.node),
  );
  return !isPlainParameter || isInMethod === true;
}

function obstacleOfLocal(
  model: Model,
  { reference: { variable, value } }: Capture,
  closure: Closure,
): Obstacle | undefined {
  if (!variable || !value || variable.modifiers.some((modifier) => /^(?:lazy|@transient|=>)$/.test(modifier)))
    return undefined;
  // A `var` may still be null when the closure is serialized.
  const options = possibleValues(value).filter(
    (each) => !isInside(each, closure) && each.constant !== null && !(variable.isMutable && each.origin === 'external'),
  );
  const obstacles = options.map((each) =>
    obstacleIn(model, each.type, each.call?.qualifiedName === `${each.type?.name}.new`),
  );
  return obstacles.every((obstacle) => obstacle !== undefined) ? obstacles[0] : undefined;
}

function culpritOf({ fields, label, plainClass }: Obstacle): string {
  const what = plainClass ? `\`${label}\`, which is not Serializable` : `${label}, which is not serializable`;
  const article = /^(?:[AEIOU]|H[BT]|MQ)/.test(label) ? 'an' : 'a';
  return fields.length > 0
    ? `holds ${article} ${what}, in \`${fields.map((field) => field.name).join('.')}\``
    : `is ${article} ${what}`;
}

function reportInstance(model: Model, closure: Closure, captures: readonly Capture[]): Report | undefined {
  for (const capture of captures) {
    const { through, name, variable } = capture.reference;
    const obstacle =
      through && through.definition.form === 'class' ? obstacleIn(model, typeOf(through.qualifiedName)) : undefined;
    if (!through || !obstacle) continue;
    const owner = through.definition.name.text;
    const declaration = variable?.name ?? capture.reference.callee?.summary?.site;
    const flaw = obstacle.fields.length > 0 ? `which ${culpritOf(obstacle)}` : 'which is not Serializable';
    const remedy =
      obstacle.fields[0]?.name === name.text
        ? `Create \`${name.text}\` on the executors, once per partition.`
        : capture.reference.value && name.text !== 'this' && !cannotBeShipped(model, capture)
          ? `Copy \`${name.text}\` to a local \`val\` first.`
          : 'Move the code that the closure needs into an `object`.';
    return {
      at: capture.entry,
      message: `\`${name.text}\` makes this closure capture the whole \`${owner}\`, ${flaw}, so the job fails with "Task not serializable". ${remedy}`,
      related: [
        closurePlace(closure),
        ...(declaration ? [{ at: declaration, message: `\`${name.text}\` is a member of \`${owner}\`.` }] : []),
        ...placesOf(obstacle),
      ],
      fixes: [copyFieldsToLocals(model, closure, captures)],
    };
  }
  return undefined;
}

function reportLocal(closure: Closure, { entry, reference }: Capture, obstacle: Obstacle): Report {
  const { name, variable } = reference;
  const remedy = obstacle.plainClass
    ? `Make \`${obstacle.label}\` Serializable, or create it inside the closure.`
    : 'Create it on the executors, once per partition.';
  return {
    at: entry,
    message: `\`${name.text}\` ${culpritOf(obstacle)}, so capturing it fails the job with "Task not serializable". ${remedy}`,
    related: [
      closurePlace(closure),
      ...(variable ? [{ at: variable.name, message: `\`${name.text}\` lives on the driver.` }] : []),
      ...placesOf(obstacle),
    ],
  };
}

export const nonSerializableCapture = defineRule({
  id: 'non-serializable-capture',
  group: 'correctness',
  summary: 'A closure captures something that cannot be serialized.',
  fix: 'safe',
  check(context) {
    const { model, report, isEnabled } = context;
    for (const closure of shippedClosures(model)) {
      const captures = capturesOf(model, closure).filter(
        ({ reference: { value } }) => !(value && isDriverOnly(value) && isEnabled('spark-in-closure')),
      );
      const instance = reportInstance(
        model,
        closure,
        captures.filter((capture) => capture.reference.through && needsInstance(capture, closure)),
      );
      if (instance) report(instance);
      const reported = new Set<Variable>();
      for (const capture of captures) {
        const { variable, through } = capture.reference;
        if (!variable || through || reported.has(variable)) continue;
        const obstacle = obstacleOfLocal(model, capture, closure);
        if (!obstacle) continue;
        reported.add(variable);
        report({ ...reportLocal(closure, capture, obstacle), fixes: [openInPartition(context, closure, variable)] });
      }
    }
  },
});
