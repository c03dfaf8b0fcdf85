import type { Wording } from '../base/locale/wording.js';
import { optionError } from '../base/options/parse.js';
import type { FacetModel } from '../facets/model.js';
import { builtInTemplate } from './built-in.js';
import { type Drawing, decisionsFor } from './decisions.js';
import { escapeHtml } from './escape.js';
import { type Helpers, type Overrides, SLOT_NAMES, type SlotName, type Visitor } from './slots.js';
import { hostTemplates, kindTemplate, type Template } from './templates.js';

/** Renders slots, and the built-in parts that are no slots. */
export type Render = (name: string, model: object) => string;

// Longest first, since one slot's name may start another's.
const SLOTS_BY_LENGTH = SLOT_NAMES.toSorted((a, b) => b.length - a.length);

/** `ids` are those that exist, where that is known. */
function checkName(name: string, option: string, ids?: readonly string[]): void {
  const slot = SLOTS_BY_LENGTH.find((one) => name === one || name.startsWith(`${one}.`));
  const id = name.slice((slot?.length ?? 0) + 1);
  // An id after a misspelt slot, such as RangeFacet.Histgram.element, would otherwise never match and never be noticed.
  const isId = /Facet|ValueList/.test(slot ?? '') && !/(^|\.)(element|Layout)(\.|$)/.test(id);
  const isCutShort = SLOT_NAMES.some((one) => one.startsWith(`${name}.`));
  if (!slot || (id !== '' && (!isId || isCutShort)))
    throw optionError(option, `"${name}" is not a slot. The slots are ${SLOT_NAMES.join(', ')}`);
  if (id !== '' && ids && !ids.includes(id))
    throw optionError(option, `"${name}" is for no facet. The facets' ids are ${ids.join(', ')}`);
}

/** Finds what draws each slot: a function, then a file, first for the facet's own id and then for any; then the default. */
export class Renderer {
  readonly #sources: ReadonlyMap<string, Template | undefined>[];

  constructor({ templates, overrides }: { templates?: string; overrides: Overrides }, ids?: readonly string[]) {
    const functions = new Map(Object.entries(overrides as Record<string, Template | undefined>));
    const files = templates ? hostTemplates(templates) : new Map<string, Template>();
    for (const name of functions.keys()) checkName(name, 'overrides', ids);
    // A file that starts with an underscore is the host's own partial. A folder may serve other catalogues' ids too.
    for (const name of files.keys()) if (!name.startsWith('_')) checkName(name, 'templates');
    this.#sources = [functions, files].filter((source) => source.size > 0);
  }

  get hasOverrides(): boolean {
    return this.#sources.length > 0;
  }

  /** For an answer that only our script will show. It can complete the bars, unless an override may have changed them. */
  forSwap(wording: Wording, visitor: Visitor): Render {
    const names = this.#sources.flatMap((source) => [...source.keys()]);
    const hasBareBars = !names.some((name) => name.startsWith('RangeFacet'));
    return this.helpers(wording, { ...visitor, hasBareBars }).slot;
  }

  helpers(wording: Wording, visitor: Visitor & Omit<Drawing, 't'>, overridableId?: string): Helpers & { slot: Render } {
    const helpers: Helpers & { slot: Render } = {
      ...visitor,
      t: wording.t,
      number: (value) => wording.number(value),
      escape: escapeHtml,
      slot: (name: string, model: object) => {
        const id = (model as { overridableId?: string }).overridableId ?? overridableId;
        if (id !== overridableId) return this.helpers(wording, visitor, id).slot(name, model);
        return renderFirst(this.#chain(name, id, model), name, model, helpers);
      },
    };
    return helpers;
  }

  /** What stands before the built-in template. A kind's own comes after the overrides, so each can wrap the next. */
  #chain(name: string, id: string | undefined, model: Pick<FacetModel, 'ownTemplate'>): Template[] {
    const own = name === 'Facet.Values.element' && model.ownTemplate ? [kindTemplate(model.ownTemplate)] : [];
    if (!this.hasOverrides || !SLOT_NAMES.includes(name as SlotName)) return own;
    const names = [...(id ? [`${name}.${id}`] : []), name];
    return [...names.flatMap((one) => this.#sources.flatMap((source) => source.get(one) ?? [])), ...own];
  }
}

function renderBuiltIn(name: string, model: object, helpers: Helpers): string {
  const template = builtInTemplate(name);
  if (!template) throw new Error(`There is no template for the slot "${name}"`);
  const decisions = decisionsFor(name, model, helpers);
  // Spreading models of so many shapes would take several times as long.
  return template(decisions ? Object.assign({}, model, decisions) : model, helpers);
}

function renderFirst(chain: Template[], name: string, model: object, helpers: Helpers): string {
  const template = chain[0];
  if (!template) return renderBuiltIn(name, model, helpers);
  const renderDefault = (changes?: object): string =>
    renderFirst(chain.slice(1), name, { ...model, ...changes }, helpers);
  const view = Object.assign({}, model, decisionsFor(name, model, helpers), helpers, { renderDefault });
  const html: unknown = template(Object.assign(view, searchKitProps(name, model, helpers)));
  if (html === null || html === false) return '';
  if (typeof html !== 'string')
    throw optionError('overrides', `"${name}" must return its HTML as a string, or null to draw nothing`);
  return html;
}

/** The same things under the names that React-SearchKit gives an override. */
function searchKitProps(name: string, model: object, helpers: Helpers): object {
  const { content } = model as { content?: string };
  switch (name) {
    case 'RangeFacet.element':
      return { containerCmp: content };
    case 'RangeFacet.Histogram.Tooltip.element':
      return { tooltip: model };
    case 'RangeFacet.CustomFilter.element':
      return { children: content };
    case 'RangeFacet.DateInputs.Layout':
      return { children: renderBuiltIn(name, model, helpers) };
    default:
      return {};
  }
}
