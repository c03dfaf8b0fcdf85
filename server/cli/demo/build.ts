// Builds the demo's index, so that serving it needs no dev dependency.
import { buildIndex } from '../../backends/embedded/build.js';
import { resolveConfig } from '../../catalog/options/resolve.js';
import { demoConfig } from './config.js';
import { webFeatures } from './web-features.js';

const [out = 'web-features.rangelight'] = process.argv.slice(2);
const { schema } = resolveConfig(demoConfig);
const { count, warnings } = await buildIndex({
  records: webFeatures(),
  schema,
  out,
  config: demoConfig,
  source: 'demo',
});
console.log([`Indexed ${count} web features for the demo.`, ...warnings].join('\n'));
