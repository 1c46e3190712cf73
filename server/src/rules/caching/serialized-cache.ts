import type { Model } from '../../model/model';
import { mayBeLarge } from '../../model/row-counts';
import type { Data, Mark } from '../../model/values';
import { writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { importedName } from '../edits/names';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';

const AS_OBJECTS = /^(MEMORY_ONLY|MEMORY_AND_DISK)(_2)?$/;

/** Spark keeps a partition of numbers in one compact array. */
function holdsNumbers({ type }: Data): boolean {
  return /^(?:Byte|Short|Int|Long|Float|Double)$/.test(type?.args[0]?.name ?? '');
}

function persistAt(model: Model, { call }: Mark, level: string): Fix | undefined {
  const node = writtenCall(call);
  const span = { start: call.name.start, end: call.node.end };
  if (node?.style !== 'dot' || commentsIn(model, span).length > 0) return undefined;
  const { name, edits } = importedName(model, 'org.apache.spark.storage.StorageLevel', node);
  return unsafeFix(
    `Persist at ${level} (its records must be serializable)`,
    ...edits,
    replace(span, `persist(${name}.${level})`),
  );
}

export const serializedCache = defineRule({
  id: 'serialized-cache',
  group: 'advice',
  summary: 'An RDD read from storage is cached as objects, which take more memory than bytes.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const rdd of model.data.filter(({ kind }) => kind === 'rdd')) {
      const [mark, other] = rdd.marks.filter(({ kind }) => kind === 'persist');
      const [, place, copies = ''] = AS_OBJECTS.exec(mark?.level ?? '') ?? [];
      if (!mark || other || mark.isHidden || place === undefined || holdsNumbers(rdd) || !mayBeLarge(rdd)) continue;
      const level = `${place}_SER${copies}`;
      report({
        at: mark.call.name,
        message: `${capitalized(describe(rdd))} is cached as Java objects, which take more memory than their bytes. If it does not fit, persist it at ${level} and set \`spark.rdd.compress\`, which costs CPU time on each read.`,
        fixes: [persistAt(model, mark, level)],
      });
    }
  },
});
