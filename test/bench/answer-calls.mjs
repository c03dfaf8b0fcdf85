/** The other end of `startChild`. Plain JavaScript, so that a measured process need not load a TypeScript compiler. */
export function answerCalls(functions) {
  process.on('message', async ({ name, argument }) => process.send({ result: await functions[name](argument) }));
  process.on('disconnect', () => process.exit());
  process.send('started');
}
