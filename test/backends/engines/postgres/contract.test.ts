import { it } from 'vitest';
import { checkBackend } from '../../../../server/index.js';
import { describeAccessContract } from '../../contract/access-suite.js';
import { describeBackendContract } from '../../contract/backend-suite.js';
import { describeCatalogContract } from '../../contract/catalog-suite.js';
import { describeLinkContract } from '../../contract/link-suite.js';
import { describeRangeContract } from '../../contract/range-suite.js';
import { describeReaderContract } from '../../contract/reader-suite.js';
import { describeRecordContract } from '../../contract/record-suite.js';
import { describeSortContract } from '../../contract/sort-suite.js';
import { loadedBackend } from './load.js';

const NAME = 'postgres';

describeBackendContract(NAME, async (schema, records) => (await loadedBackend(schema, records)).open(schema));
describeCatalogContract(NAME, loadedBackend);
describeAccessContract(NAME, loadedBackend, 1);
describeLinkContract(NAME, loadedBackend);
describeRecordContract(NAME, loadedBackend);
describeRangeContract(NAME, loadedBackend);
describeReaderContract(NAME, loadedBackend);
describeSortContract(NAME, loadedBackend);

it.each([
  ['typed columns', false],
  ['jsonb columns', true],
])('passes the exported check, in %s', (_, asJson) =>
  checkBackend((records, schema) => loadedBackend(schema, records, { asJson })),
);
