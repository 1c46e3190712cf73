// Loaded into the server under test, to tell its memory after a full collection.
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.channel.unref();
