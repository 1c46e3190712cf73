import type { Data, Mark } from './values';

const DEFAULTS: Readonly<Partial<Record<Data['kind'], string>>> = { rdd: 'MEMORY_ONLY', dataset: 'MEMORY_AND_DISK' };

/** The name of the storage level that a `cache` or `persist` call asks for, if it is known. */
export function levelOf(data: Data, { call, isHidden }: Mark): string | undefined {
  if (isHidden) return undefined;
  const level = call.args[0]?.value;
  return level ? /(?:^|\.)StorageLevels?\.([A-Z][A-Z_\d]+)$/.exec(level.path ?? '')?.[1] : DEFAULTS[data.kind];
}
