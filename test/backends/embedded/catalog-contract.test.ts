import { embeddedBackend } from '../../../server/index.js';
import { describeAccessContract } from '../contract/access-suite.js';
import { describeCatalogContract } from '../contract/catalog-suite.js';
import { describeLinkContract } from '../contract/link-suite.js';
import { describeRangeContract } from '../contract/range-suite.js';
import { describeReaderContract } from '../contract/reader-suite.js';
import { describeRecordContract } from '../contract/record-suite.js';
import { describeSortContract } from '../contract/sort-suite.js';

const NAME = 'the embedded backend';

async function backendFor({ input }, records) {
  const backend = embeddedBackend({ records, onWarning: () => {} });
  return { open: (schema) => backend.open({ ...schema, input }) };
}

describeCatalogContract(NAME, backendFor);
describeAccessContract(NAME, backendFor, 15);
describeLinkContract(NAME, backendFor);
describeRecordContract(NAME, backendFor);
describeRangeContract(NAME, backendFor);
describeReaderContract(NAME, backendFor);
describeSortContract(NAME, backendFor);
