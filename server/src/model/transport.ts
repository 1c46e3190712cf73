import { flatMapped } from '../source/lists';
import { KRYO_MARKERS } from '../spark/config/overlay';
import type { Call } from './facts';
import type { Model } from './model';
import { partitioningOf } from './partitions';
import { partOfType } from './types';
import type { Type } from './types';
import { hasTrait, isData } from './values';
import type { Data } from './values';

/** A call that serializes an RDD's or DStream's records. A Dataset has encoders for that. */
export interface Transport {
  readonly call: Call;
  readonly data: Data;
  readonly way: 'shuffle' | 'collect';
  /** The part of each record that is sent. */
  readonly type: Type | undefined;
}

function transportsBy(call: Call): Transport[] {
  const { api, receiver } = call;
  if (!api || !isData(receiver) || (receiver.kind !== 'rdd' && receiver.kind !== 'dstream')) return [];
  const element = receiver.type?.args[0];
  if (hasTrait(api, 'collects'))
    return [
      { call, data: receiver, way: 'collect', type: api.element === 'values' ? partOfType(element, 1) : element },
    ];
  if (!api.shuffle || api.element === 'Long') return [];
  const others = hasTrait(api, 'joins') ? call.args.map((argument) => argument.value).filter(isData) : [];
  // These combine values into something else before the shuffle.
  const sendsOnlyKeys = hasTrait(api, 'aggregates') && hasTrait(api, 'byKey') && api.element !== 'same';
  // Records that are partitioned already may stay where they are.
  return [receiver, ...others]
    .filter((data) => api.shuffle === 'always' || typeof partitioningOf(data).partitioner === 'string')
    .map((data) => ({
      call,
      data,
      way: 'shuffle',
      type: sendsOnlyKeys ? partOfType(data.type?.args[0], 0) : data.type?.args[0],
    }));
}

export function transportsOf(model: Model): Transport[] {
  return flatMapped(model.apiCalls, transportsBy);
}

export function mayUseKryo({ project }: Model): boolean {
  return project.mentions(KRYO_MARKERS);
}
