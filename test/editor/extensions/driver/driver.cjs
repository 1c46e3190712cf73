const { connect } = module.require('node:net');
const { createInterface } = module.require('node:readline');
const vscode = module.require('vscode');

exports.activate = () => {
  const socket = connect(process.env.SPARKCHECK_TEST_SOCKET);
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    let reply;
    try {
      // tsx wraps named functions in a call to __name.
      const run = new Function('__name', `return ${source}`)((named) => named);
      reply = JSON.stringify({ id, result: await run(vscode, ...args) });
    } catch (error) {
      reply = JSON.stringify({ id, error: String(error?.stack ?? error) });
    }
    socket.write(`${reply}\n`);
  });
};
