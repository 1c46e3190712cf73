// Preloaded: makes the machine seem to have two cores, and tells of each thread that starts.
/* eslint-disable @typescript-eslint/no-require-imports */
const os = require('node:os');
const { basename } = require('node:path');
const threads = require('node:worker_threads');

os.availableParallelism = () => 2;
threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    super(file, options);
    console.error(`started ${basename(file)}`);
  }
};
