import { describeTextContract } from '../contract/text-suite.js';
import { backendAt, ENGINES, loaded } from './support.js';

for (const engine of ENGINES) {
  describeTextContract(engine, async (schema, records) =>
    backendAt(engine, await loaded(engine, schema, records)).open(schema),
  );
}
