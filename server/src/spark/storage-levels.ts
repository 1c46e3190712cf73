import { words } from './api/rows';

/** The names that `StorageLevel.fromString` accepts. */
export const STORAGE_LEVELS: readonly string[] = words(`
  NONE DISK_ONLY DISK_ONLY_2 DISK_ONLY_3 MEMORY_ONLY MEMORY_ONLY_2 MEMORY_ONLY_SER MEMORY_ONLY_SER_2
  MEMORY_AND_DISK MEMORY_AND_DISK_2 MEMORY_AND_DISK_SER MEMORY_AND_DISK_SER_2 OFF_HEAP
`);
