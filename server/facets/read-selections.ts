import type { Selection } from '../url/search-state.js';
import type { FacetDraft, UrlDraft } from '../url/url-draft.js';
import type { ConfiguredFacet } from './configure.js';
import { isProblem, type Problem, type Reader } from './facet.js';

export interface SelectionsReading {
  selections: Map<string, Selection>;
  /** By facet key. What cannot be read is left out of the selection. */
  problems: Map<string, Problem>;
}

/** Has each facet's kind read its part of the URL. A key with no facet here is the host's, and passes through. */
export function readSelections(
  draft: UrlDraft,
  facets: ReadonlyMap<string, ConfiguredFacet>,
  context: Reader,
): SelectionsReading {
  const reading: SelectionsReading = { selections: new Map(), problems: new Map() };
  for (const [key, facetDraft] of draft.facets) {
    const configured = facets.get(key);
    const problems: Problem[] = [];
    reading.selections.set(key, configured ? readSelection(facetDraft, configured, context, problems) : facetDraft);
    const problem = problems.find(({ refused }) => refused) ?? problems[0];
    if (problem) reading.problems.set(key, problem);
  }
  return reading;
}

function readSelection(
  draft: FacetDraft,
  { facet, nested }: ConfiguredFacet,
  context: Reader,
  problems: Problem[],
): Selection {
  const readAll = (texts: string[]): string[] => {
    const readings = [...new Set(texts)].map((text) => facet.read(text, context));
    problems.push(...readings.filter(isProblem));
    return [...new Set(readings.filter((reading) => typeof reading === 'string'))];
  };

  const [firstPart] = draft.parts;
  const form =
    firstPart &&
    (facet.readForm?.(draft.parts, context) ?? { message: context.wording.t('unknownPart', { text: firstPart[0] }) });
  if (isProblem(form)) problems.push(form);
  const fromForm = isProblem(form) ? undefined : form;

  const keepsAnyOf = facet.combine === 'and';
  const values = readAll([...draft.values, ...(fromForm?.values ?? []), ...(keepsAnyOf ? [] : draft.anyOf)]);
  const anyOf = keepsAnyOf ? readAll(draft.anyOf) : [];
  // Having no value is a fact about a whole record, so in a nested facet it cannot be one alternative among objects.
  const standsAlone = nested !== undefined || facet.combine === 'single';
  const missing = (draft.missing || fromForm?.missing === true) && facet.field !== undefined;
  return {
    values: facet.combine === 'single' ? values.slice(-1) : values,
    anyOf,
    excluded: readAll(draft.excluded),
    missing: missing && !(standsAlone && values.length + anyOf.length > 0),
    open: [...new Set(draft.open.filter(Boolean))],
  };
}
