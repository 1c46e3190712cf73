// A setting that is being typed seldom parses, so its place is recognized from the text before the cursor.
import { isDefaultsFile } from '../../model/settings/files';
import { lineStart } from '../../source/lines';
import { OPTION_KEYS } from '../../spark/config/launcher';
import type { Analysis } from '../analysis';

export type Slot = { readonly typed: string } & (
  | { readonly kind: 'key'; readonly isRuntime: boolean }
  | { readonly kind: 'value'; readonly key: string }
  | { readonly kind: 'option' }
);

const LOOK_BACK = 300;
const SCALA_KEY = /(\.conf\s*)?\.\s*(set|setIfMissing|config|setConf|setProperty|get|getOption)\(\s*"([\w.]*)$/;
const SCALA_VALUE = /\.\s*(?:set|setIfMissing|config|setConf|setProperty)\(\s*"(spark\.[\w.]+)"\s*,\s*"([^"\n]*)$/;
const SCALA_MASTER = /\.\s*(?:master|setMaster)\(\s*"([^"\n]*)$/;
const SQL_SET = /\bsql\(\s*s?"+\s*set\s+([\w.]*)(?:\s*=\s*(\w*))?$/i;

export function slotAt(analysis: Analysis, offset: number): Slot | undefined {
  const { file, comments } = analysis;
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return undefined;
  if (file.language === 'scala') return scalaSlot(analysis, offset);
  const line = file.text.slice(lineStart(file.text, offset), offset).slice(-LOOK_BACK);
  if (file.language === 'shell') return analysis.settings && shellSlot(analysis, line, offset);
  if (!analysis.settings && !isDefaultsFile(file.path)) return undefined;
  const [, key, typed] = /^\s*([\w.]*)(?:(?:\s*[=:]\s*|\s+)(\S*))?$/.exec(line) ?? [];
  return pairSlot(key, typed, false);
}

function pairSlot(key: string | undefined, value: string | undefined, isRuntime: boolean): Slot | undefined {
  if (key === undefined) return undefined;
  return value === undefined ? { kind: 'key', typed: key, isRuntime } : { kind: 'value', key, typed: value };
}

function shellSlot({ settings, file }: Analysis, line: string, offset: number): Slot | undefined {
  const [, key, value] = /(?:--conf[ =]|\s-c )\s*["']?([\w.]*)(?:=["']?([^\s"']*))?$/.exec(line) ?? [];
  const launch = settings?.launches.find(
    ({ name, end }) => name.end < offset && (offset <= end || /^[ \t]*["']?$/.test(file.text.slice(end, offset))),
  );
  if (key !== undefined && (launch || line.includes('--conf'))) return pairSlot(key, value, false);
  if (!launch || (launch.application && launch.application.word.end < offset)) return undefined;
  const [, option = '', typed = ''] = /(--[\w-]+)[ =]\s*["']?([^\s"'-]*)$/.exec(line) ?? [];
  const optionKey = OPTION_KEYS.get(option);
  if (optionKey) return { kind: 'value', key: optionKey, typed };
  const name = /(?:^|\s)(--[\w-]*)$/.exec(line)?.[1];
  return name === undefined ? undefined : { kind: 'option', typed: name };
}

function scalaSlot({ file, model }: Analysis, offset: number): Slot | undefined {
  const before = file.text.slice(Math.max(0, offset - LOOK_BACK), offset);
  const [, valueKey, value] = SCALA_VALUE.exec(before) ?? [];
  if (valueKey !== undefined) return pairSlot(valueKey, value, false);
  const [, sqlKey, sqlValue] = SQL_SET.exec(before) ?? [];
  if (sqlKey !== undefined) return pairSlot(sqlKey, sqlValue, true);

  const receiver = model?.allCalls.find(
    ({ args }) => args[0] && args[0].node.start < offset && offset <= args[0].node.end,
  )?.api?.receiver;
  const isSparks =
    receiver === 'conf' || receiver === 'builder' || receiver === 'runtimeConf' || receiver === 'session';
  const master = SCALA_MASTER.exec(before)?.[1];
  if (master !== undefined) return isSparks ? pairSlot('spark.master', master, false) : undefined;
  const [, throughConf, method = '', typed] = SCALA_KEY.exec(before) ?? [];
  if (typed === undefined || !(isSparks || typed.startsWith('spark.'))) return undefined;
  const isOnSession = receiver ? receiver === 'runtimeConf' || receiver === 'session' : throughConf !== undefined;
  return { kind: 'key', typed, isRuntime: isOnSession && method.startsWith('set') };
}
