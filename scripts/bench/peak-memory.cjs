// Preloaded into a measured process. Writes its peak resident size, in kilobytes, to file descriptor 3.
/* eslint-disable @typescript-eslint/no-require-imports -- --require takes only CommonJS */
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
}
