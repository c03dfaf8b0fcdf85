import { embeddedBackend } from '../../server/index.js';
import { describeCatalogContract } from './catalog-suite.js';

describeCatalogContract('the embedded backend', async (_schema, records) => embeddedBackend({ records }));
