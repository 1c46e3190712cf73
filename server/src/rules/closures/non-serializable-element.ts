import { ancestorsOf, isOpaque } from '../../model/lineage';
import type { Model, ProjectClass } from '../../model/model';
import { obstacleIn, placesOf, typesWithin } from '../../model/serialization';
import type { Obstacle } from '../../model/serialization';
import { mayUseKryo, transportsOf } from '../../model/transport';
import type { Transport } from '../../model/transport';
import type { Value } from '../../model/values';
import { insertAt } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';

function makeSerializable(model: Model, { site }: ProjectClass): Fix | undefined {
  const node =
    site.path === model.file.path
      ? model.bodies.find(({ node: each }) => each.kind === 'class' && each.name.start === site.start)?.node
      : undefined;
  if (node?.kind !== 'class') return undefined;
  const [first, second] = node.parents;
  const listsWithCommas =
    first && second && !/\bwith\b/.test(model.textOf({ start: first.type.end, end: second.type.start }));
  const joint = !first ? ' extends' : listsWithCommas ? ',' : ' with';
  return unsafeFix(
    `Make \`${node.name.text}\` Serializable (check that its fields are)`,
    insertAt(node.headerEnd, `${joint} Serializable`),
  );
}

/** Data that comes from a caller may come with the caller's serializer. */
function obstacleOf(model: Model, { type, data }: Transport): Obstacle | undefined {
  const obstacles = typesWithin(type).flatMap((each) => obstacleIn(model, each) ?? []);
  const isGiven = (): boolean =>
    [...ancestorsOf(data, ({ step }) => step?.runs !== undefined && step.element !== 'same')].some(isOpaque);
  return obstacles.find(({ plainClass }) => !plainClass || (!mayUseKryo(model) && !isGiven()));
}

export const nonSerializableElement = defineRule({
  id: 'non-serializable-element',
  group: 'correctness',
  summary: 'Records that cannot be serialized are shuffled or collected.',
  fix: 'unsafe',
  check({ model, report }) {
    const failed = new Set<Value>();
    for (const transport of transportsOf(model)) {
      const { call, data, way } = transport;
      const obstacle = obstacleOf(model, transport);
      if (!obstacle || failed.has(call.result) || [...ancestorsOf(data)].some((earlier) => failed.has(earlier)))
        continue;
      // Kryo can write Hadoop's configuration classes, though no live connection.
      if (obstacle.label.startsWith('Hadoop') && mayUseKryo(model)) continue;
      failed.add(call.result);
      const { label, plainClass } = obstacle;
      const destination = way === 'shuffle' ? 'through a shuffle' : 'to the driver';
      const content = plainClass
        ? `\`${label}\` objects, which are not Serializable`
        : `${label}s, which are not serializable`;
      const remedy = plainClass
        ? `Make \`${label}\` a case class or Serializable.`
        : 'Use them inside the task, and send only data.';
      report({
        at: call.name,
        message: `\`${call.name.text}\` sends records ${destination}, but they hold ${content}, so the job fails. ${remedy}`,
        related: placesOf(obstacle),
        fixes: [plainClass && makeSerializable(model, plainClass)],
      });
    }
  },
});
