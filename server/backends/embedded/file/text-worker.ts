import { parentPort, workerData } from 'node:worker_threads';
import { openForWriting } from './sqlite.js';
import type { Batch, TextThreadData } from './text-thread.js';
import { TextWriter } from './text-writer.js';

const { path, contents }: TextThreadData = workerData;
const database = openForWriting(path);
const writer = new TextWriter(database, contents);

// Null ends the records.
parentPort?.on('message', (batch: Batch | null) => {
  if (batch) {
    for (const [id, record] of JSON.parse(batch.records)) writer.add(id, record);
    for (const block of batch.blocks) writer.addBlock(block);
  } else {
    writer.finish();
    database.close();
  }
  parentPort?.postMessage(null);
});
