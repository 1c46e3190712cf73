import type { Call } from '../../model/facts';
import type { Model, ProjectClass } from '../../model/model';
import { simpleName } from '../../model/qualified-names';
import { isSerializable, typesWithin } from '../../model/serialization';
import { mayUseKryo, transportsOf } from '../../model/transport';
import type { Type } from '../../model/types';
import { ancestors } from '../../syntax/walk';
import { appendCall } from '../edits/calls';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';

interface Serialization {
  readonly call: Call;
  readonly type: Type | undefined;
  readonly verb: string;
}

function serializationsOf(model: Model): Serialization[] {
  const shuffles = transportsOf(model).filter(({ way }) => way === 'shuffle');
  const caches = model
    .calls('rdd', 'persist')
    .filter(({ args: [level] }) => /_SER|DISK_ONLY|OFF_HEAP/.test(level?.value.path ?? ''));
  return [
    ...shuffles.map(({ call, type }) => ({ call, type, verb: 'shuffles' })),
    ...caches.map((call) => ({ call, type: call.receiver?.type?.args[0], verb: 'stores' })),
  ].sort((a, b) => a.call.name.start - b.call.name.start);
}

/** Only for classes of this file that can be named, without type arguments, where the conf is made. */
function register(model: Model, classes: readonly ProjectClass[]): Fix | undefined {
  const [conf, other] = model.allCalls.filter((call) => call.qualifiedName === 'org.apache.spark.SparkConf.new');
  if (!conf || other) return undefined;
  const around = [...ancestors(conf.node)];
  const isInSight = ({ site }: ProjectClass): boolean =>
    site.path === model.file.path &&
    model.bodies.some(
      ({ node }) =>
        node.kind === 'class' &&
        node.name.start === site.start &&
        node.typeParameters.length === 0 &&
        node.parent !== undefined &&
        around.includes(node.parent) &&
        (node.parent.kind === 'class' || !node.parent.parent),
    );
  const names = classes.filter(isInSight).map(({ qualifiedName }) => `classOf[${simpleName(qualifiedName)}]`);
  if (names.length === 0) return undefined;
  return unsafeFix(
    'Select Kryo and register the classes (check custom serialization code)',
    ...appendCall(model, conf.node, `registerKryoClasses(Array(${names.join(', ')}))`),
  );
}

export const kryoNotEnabled = defineRule({
  id: 'kryo-not-enabled',
  group: 'advice',
  summary: "RDDs of the project's classes are shuffled or stored with Java serialization.",
  fix: 'unsafe',
  check({ model, report }) {
    const firstUses = new Map<string, Serialization & { known: ProjectClass }>();
    for (const serialization of serializationsOf(model)) {
      const classes = typesWithin(serialization.type).flatMap((type) => model.classNamed(type.name) ?? []);
      const known = classes.find((each) => isSerializable(each) === true);
      if (known && !firstUses.has(known.qualifiedName)) firstUses.set(known.qualifiedName, { ...serialization, known });
    }
    if (firstUses.size === 0 || mayUseKryo(model)) return;
    const fix = register(
      model,
      [...firstUses.values()].map(({ known }) => known),
    );
    for (const { call, known, verb } of firstUses.values()) {
      report({
        at: call.name,
        message: `\`${call.name.text}\` ${verb} \`${simpleName(known.qualifiedName)}\` records with Java serialization, which is bulky. Select Kryo with \`registerKryoClasses\`.`,
        fixes: [fix],
      });
    }
  },
});
