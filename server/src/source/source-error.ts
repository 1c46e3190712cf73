/** A file that cannot be read or written. The message is the cause; whoever shows it adds the path. */
export class SourceError extends Error {
  constructor(
    readonly kind: 'unreadable' | 'limit' | 'unwritable',
    message: string,
  ) {
    super(message);
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a cycle',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
};

/** Why an operation failed, in words that fit after a path and a colon. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}
