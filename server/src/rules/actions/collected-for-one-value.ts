import type { Call } from '../../model/facts';
import { allUses } from '../../model/flow';
import { bodyOf, regionsBetween } from '../../model/regions';
import { rowCountOf } from '../../model/row-counts';
import { isData, numberOf } from '../../model/values';

const NEEDS_NO_COPY = /^(?:length|size|head|headOption|take|isEmpty|nonEmpty|sum|max|min)$/;
const ONLY_CONVERTS = /^to(?:List|Seq|Vector|Array|IndexedSeq)$/;

/** The one call for which all the data is collected, if Spark could have done it. */
export function soleReaderOf(collect: Call): Call | undefined {
  if (!collect.api?.job || !isData(collect.receiver) || bodyOf(collect).hasSyntaxError) return undefined;
  let reader = collect;
  do {
    const [use, ...others] = allUses(reader.result);
    if (use?.kind !== 'receiver' || others.length > 0 || use.call.receiver !== reader.result) return undefined;
    // In a loop or a task, an action would run many times or not at all.
    if (bodyOf(use) !== bodyOf(collect) || regionsBetween(collect, use).some(({ kind }) => kind !== 'branch'))
      return undefined;
    reader = use.call;
  } while (ONLY_CONVERTS.test(reader.name.text));
  const isFirst = reader.name.text === 'apply' && numberOf(reader.args[0]?.value) === 0;
  return (isFirst || NEEDS_NO_COPY.test(reader.name.text)) && rowCountOf(collect.receiver) !== 'few'
    ? reader
    : undefined;
}
