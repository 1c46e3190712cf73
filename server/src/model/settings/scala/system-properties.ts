import { byName } from '../../../source/memo';
import { NONE } from '../../../source/none';
import type { Call } from '../../facts';
import type { Model } from '../../model';
import { constantOf, pairWrites, valueOf, writesOf, type Write } from './writes';

const SET_PROPERTY = /(?:^|\.)System\.setProperty$/;
const SYS_PROPS = /^(?:scala\.)?sys\.props(?:\.(put|update|\+=|\+\+=))?$/;

const mayWriteProperty = byName((name) => SYS_PROPS.test(name) || SET_PROPERTY.test(name));

function sysPropsWrites({ node, args }: Call, method: string | undefined, model: Model): Write[] | undefined {
  const { text } = model.file;
  const [first, second] = args;
  if (!first) return [];
  if (method === '++=') return pairWrites(first.value, text);
  if (method === '+=')
    return pairWrites({ parts: args.map(({ value }) => value), size: args.length, variables: [] }, text);
  const key = constantOf(first, text);
  if (method !== undefined) return key && [{ key, value: valueOf(second, text), isWholeCall: true }];
  const assigned = node.parent?.kind === 'assign' && node.parent.target === node ? node.parent.value : undefined;
  const value = assigned && model.valueOf(assigned);
  return key && value && [{ key, value: valueOf({ node: assigned, value }, text), isWholeCall: false }];
}

/** The Spark settings that a call makes through `System.setProperty` or `sys.props`. */
export function propertyWritesOf(call: Call, model: Model): Write[] {
  const name = call.qualifiedName;
  if (name === undefined || call.api || !mayWriteProperty(name)) return NONE;
  const onProps = SYS_PROPS.exec(name);
  const writes = onProps ? sysPropsWrites(call, onProps[1], model) : writesOf(call, model.file.text);
  return writes?.filter(({ key }) => /^\s*spark/i.test(key.text)) ?? [];
}
