import { examples } from '../docs/examples.js';

/** The integrator's kind that the docs show. */
export const { switchKind } = await import(`data:text/javascript,${encodeURIComponent(examples.get('own-kind.js'))}`);
