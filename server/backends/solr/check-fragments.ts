import { SetupError } from '../../base/errors.js';
import type { Schema } from '../../query/backend.js';
import { hasStatus } from '../engine/http/faults.js';
import type { Call } from '../engine/http/transport.js';
import type { SolrBucket } from './facets.js';
import { fragmentParams } from './fragment.js';
import { type SolrTransport, select } from './select.js';
import { queryOf } from './syntax.js';

/** We cannot mend a purely negative query in every parser's syntax. One that we miss finds fewer records when nested. */
export async function checkFragments(transport: SolrTransport, { rawFilters }: Schema, call: Call): Promise<void> {
  for (const { option, filter } of rawFilters) {
    const params = { q: '*:*', fq: '*:*', rows: 0, 'rangelight.alone': filter.solr, ...fragmentParams([filter]) };
    const facet = {
      alone: { type: 'query', q: '{!query v=$rangelight.alone}' },
      nested: { type: 'query', q: `(+*:* +${queryOf(filter)})` },
    };
    const answer = await select<{ facets?: Record<string, SolrBucket> }>(transport, { params, facet }, call).catch(
      (error: unknown) => {
        // A fragment that cannot run at all is reported with the other faults of the set-up.
        if (!hasStatus(error, 400)) throw error;
      },
    );
    if (answer?.facets?.alone?.count !== answer?.facets?.nested?.count) {
      throw new SetupError(
        `Option "${option}": the fragment only excludes records, so inside another query Solr finds none with it. ` +
          'Have it include *:* as well.',
      );
    }
  }
}
