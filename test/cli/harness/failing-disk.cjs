// Preloaded into the command line. Half of each write to an open file lands, and then DISK_FAULT happens.
/* eslint-disable @typescript-eslint/no-require-imports -- --require takes only CommonJS */
const fs = require('node:fs');

const { writeFileSync } = fs;
fs.writeFileSync = (file, content, ...rest) => {
  if (typeof file !== 'number') return writeFileSync(file, content, ...rest);
  writeFileSync(file, content.slice(0, content.length / 2));
  if (process.env.DISK_FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  throw Object.assign(new Error('write failed'), { code: process.env.DISK_FAULT });
};
