import { describeAccessContract } from '../contract/access-suite.js';
import { describeBackendContract } from '../contract/backend-suite.js';
import { describeCatalogContract } from '../contract/catalog-suite.js';
import { describeLinkContract } from '../contract/link-suite.js';
import { describeRangeContract } from '../contract/range-suite.js';
import { describeReaderContract } from '../contract/reader-suite.js';
import { describeRecordContract } from '../contract/record-suite.js';
import { describeSortContract } from '../contract/sort-suite.js';
import { backendAt, ENGINES, loaded } from './support.js';

for (const engine of ENGINES) {
  const backendFor = async (schema, records) => backendAt(engine, await loaded(engine, schema, records));
  describeBackendContract(engine, async (schema, records) => (await backendFor(schema, records)).open(schema));
  describeCatalogContract(engine, backendFor);
  describeAccessContract(engine, backendFor, 1);
  describeLinkContract(engine, backendFor);
  describeRecordContract(engine, backendFor);
  describeRangeContract(engine, backendFor);
  describeReaderContract(engine, backendFor);
  describeSortContract(engine, backendFor);
}
