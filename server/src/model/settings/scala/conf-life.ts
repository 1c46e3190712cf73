import type { Call } from '../../facts';
import { allUses } from '../../flow';
import { alwaysPrecedes, bodyOf, loopsBetween, type Body } from '../../regions';
import { stringOf, type Use, type Value } from '../../values';
import type { Lateness } from '../settings-model';
import { isDiscarded, moveBefore } from './call-edits';

const COPIES_A_CONF = ['context', 'streamingContext', 'builder'];

/** What is done with one conf or builder, other than setting things on it. */
export class ConfLife {
  private readonly reads: readonly Use[];
  /** The calls that make a context or fill a builder from it. */
  private readonly consumers: readonly Call[];
  private readonly isField: boolean;
  private readonly readOrders = new Map<Body, readonly number[]>();

  constructor(private readonly conf: Value) {
    this.isField = conf.variables.some(({ form }) => form === 'field');
    this.reads = allUses(conf).filter((use) => {
      if (use.kind === 'receiver') return use.call.result !== use.call.receiver;
      if (use.kind === 'returned') return !isDiscarded(use.node);
      // Its uses through a field are listed too.
      return use.kind !== 'discarded' && !(use.kind === 'stored' && this.isField);
    });
    this.consumers = this.reads.flatMap((use) =>
      use.kind === 'argument' && !use.call.callee && COPIES_A_CONF.includes(use.call.result.kind) ? [use.call] : [],
    );
  }

  /** Made here from nothing, so it holds only what we see being set, and what the launcher passes. */
  get isFresh(): boolean {
    const { call } = this.conf;
    return call !== undefined && !call.callee && call.receiver?.kind !== 'conf' && call.receiver?.kind !== 'context';
  }

  /** No other conf, builder or function adds to it. */
  get isSelfContained(): boolean {
    const takesConf = allUses(this.conf).some(
      (use) => use.kind === 'receiver' && use.call.args.some(({ value }) => value.kind === 'conf'),
    );
    const staysHere = (use: Use): boolean =>
      use.kind === 'receiver' ||
      (use.kind === 'argument' && this.consumers.includes(use.call) && use.call.result.kind !== 'builder');
    return !takesConf && this.reads.every(staysHere);
  }

  get isHandedOn(): boolean {
    const goesToLibrary = this.reads.some((use) => use.kind === 'argument' && !use.call.callee && !use.call.api);
    const isRemote = allUses(this.conf).some((use) => use.kind === 'receiver' && use.call.name.text === 'remote');
    return isRemote || (goesToLibrary && this.consumers.length === 0);
  }

  /** How many times it may have been read before a call. */
  readsBefore(call: Call): number {
    const body = bodyOf(call);
    let orders = this.readOrders.get(body);
    if (!orders) {
      const isReadElsewhere = this.isField || this.reads.some((use) => bodyOf(use) !== body);
      const helpers = isReadElsewhere ? body.calls.filter((each) => each.callee) : [];
      orders = [...this.reads, ...helpers].map(({ order }) => order);
      this.readOrders.set(body, orders);
    }
    return orders.filter((order) => order < call.order).length;
  }

  latenessOf(call: Call, key: string, text: string): Lateness | undefined {
    const mayBeSeen = this.reads.some((use) => {
      const isLater = use.order > call.order || bodyOf(use) !== bodyOf(call) || loopsBetween(this.conf, use).length > 0;
      const asked = use.kind === 'receiver' ? stringOf(use.call.args[0]?.value) : undefined;
      return isLater && (asked === undefined || asked === key);
    });
    if (mayBeSeen || this.conf.kind !== 'conf') return undefined;
    if (this.conf.call?.api && this.conf.call.receiver?.kind === 'context') return { kind: 'copy' };
    const consumer = this.consumers.find((each) => alwaysPrecedes(each, call));
    if (!consumer) return undefined;
    const { start, end } = consumer.name;
    return { kind: 'after-context', context: { start, end }, move: moveBefore(call, consumer, text) };
  }
}
