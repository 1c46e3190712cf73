import { createHash } from 'node:crypto';

const CHECKSUM_BYTES = 32;

type Part = Uint8Array | string;

function checksum(...parts: Part[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}

/** The content after a checksum of it, and of whatever else it is good for only together with. */
export function withChecksum(content: Uint8Array, ...context: Part[]): Buffer {
  return Buffer.concat([checksum(content, ...context), content]);
}

/** What `withChecksum` was given, unless it is damaged or its context was another. */
export function checkedContent(stored: Buffer, ...context: Part[]): Buffer | undefined {
  const content = stored.subarray(CHECKSUM_BYTES);
  return checksum(content, ...context).equals(stored.subarray(0, CHECKSUM_BYTES)) ? content : undefined;
}
