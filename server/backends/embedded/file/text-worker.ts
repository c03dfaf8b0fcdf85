import { parentPort, workerData } from 'node:worker_threads';
import { openForWriting } from './sqlite.js';
import type { Batch, RecordTexts, TextThreadData } from './text-thread.js';
import { TextWriter } from './text-writer.js';

const { path, contents }: TextThreadData = workerData;
const database = openForWriting(path);
const writer = new TextWriter(database, contents);

// Null ends the records.
parentPort?.on('message', (batch: Batch | null) => {
  if (batch) {
    for (const [id, texts] of JSON.parse(batch.records) as RecordTexts[]) {
      writer.add(id, Object.fromEntries(batch.names.map((name, place) => [name, texts[place]])));
    }
    for (const block of batch.blocks) writer.addBlock(block);
  } else {
    writer.finish();
    database.close();
  }
  parentPort?.postMessage(null);
});
