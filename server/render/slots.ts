import type { Request, Response } from 'express';
import type { Translate } from '../base/locale/wording.js';
import type {
  CustomFilterModel,
  DateInputsModel,
  DefaultFiltersModel,
  HistogramModel,
  RangeModel,
  SliderModel,
  TooltipModel,
} from '../facets/kinds/range/models.js';
import type { FacetModel } from '../facets/model.js';
import type { Decisions } from './decisions.js';
import type {
  ChipsModel,
  LayoutModel,
  PagingModel,
  RecordModel,
  ResultModel,
  ResultsModel,
  SearchBoxModel,
  ToolbarModel,
  ValueListModel,
} from './page-models.js';

/** HTML that is already escaped. */
interface Content {
  content: string;
}

export type RangeFacetModel = FacetModel & RangeModel;

/** The parts that can be overridden, and the view model of each. */
export interface SlotModels {
  Layout: LayoutModel & Content;
  SearchBox: SearchBoxModel;
  Results: ResultsModel;
  Toolbar: ToolbarModel;
  Paging: PagingModel;
  Result: ResultModel;
  Record: RecordModel;
  Chips: ChipsModel;
  Facet: FacetModel;
  'Facet.element': FacetModel & Content;
  'Facet.Values.element': FacetModel;
  ValueList: ValueListModel;
  RangeFacet: RangeFacetModel;
  'RangeFacet.element': RangeFacetModel & Content;
  'RangeFacet.Histogram.element': HistogramModel;
  'RangeFacet.Histogram.Tooltip.element': TooltipModel;
  'RangeFacet.Slider.element': SliderModel;
  'RangeFacet.DefaultFilters.element': DefaultFiltersModel;
  'RangeFacet.CustomFilter.element': CustomFilterModel & Content;
  'RangeFacet.DateInputs.Layout': DateInputsModel;
}

export type SlotName = keyof SlotModels;

export const SLOT_NAMES = Object.keys({
  Layout: 0,
  SearchBox: 0,
  Results: 0,
  Toolbar: 0,
  Paging: 0,
  Result: 0,
  Record: 0,
  Chips: 0,
  Facet: 0,
  'Facet.element': 0,
  'Facet.Values.element': 0,
  ValueList: 0,
  RangeFacet: 0,
  'RangeFacet.element': 0,
  'RangeFacet.Histogram.element': 0,
  'RangeFacet.Histogram.Tooltip.element': 0,
  'RangeFacet.Slider.element': 0,
  'RangeFacet.DefaultFilters.element': 0,
  'RangeFacet.CustomFilter.element': 0,
  'RangeFacet.DateInputs.Layout': 0,
} satisfies Record<SlotName, 0>) as SlotName[];

/** Whom the router is answering. A partial has neither member. */
export interface Visitor {
  request?: Request;
  /** Express's `res.locals`. */
  locals?: Response['locals'];
}

/** What every template and override gets beside its view model. */
export interface Helpers extends Visitor {
  t: Translate;
  number(value: number): string;
  escape(text: unknown): string;
  /** Renders another slot, with its overrides. */
  slot<Name extends SlotName>(name: Name, model: SlotModels[Name]): string;
}

/** What React-SearchKit's overrides read, for those who port one. */
interface SearchKitProps {
  'RangeFacet.element': { containerCmp: string };
  'RangeFacet.Histogram.Tooltip.element': { tooltip: TooltipModel };
  'RangeFacet.CustomFilter.element': { children: string };
  'RangeFacet.DateInputs.Layout': { children: string };
}

export type View<Name extends SlotName> = SlotModels[Name] &
  (Name extends keyof SearchKitProps ? SearchKitProps[Name] : unknown) &
  Decisions<Name> &
  Helpers & {
    /** What would have been rendered without this override, with any changes to the model. */
    renderDefault(changes?: Partial<SlotModels[Name]>): string;
  };

/** HTML, or null or false to draw nothing. */
type Drawn = string | null | false;

/** The slots whose names go on from this one's, as `Facet.element` does from `Facet`. */
type SlotsUnder<Name extends SlotName> = Extract<SlotName, `${Name}.${string}`>;

type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

type ViewOfEach<Name> = Name extends SlotName ? View<Name> : never;

/** The pattern for `RangeFacet.year` also fits `RangeFacet.element.year`, so its view must do for those slots too. */
type OneFacetView<Name extends SlotName> = View<Name> & AllOf<ViewOfEach<SlotsUnder<Name>>>;

// biome-ignore lint/suspicious/noExplicitAny: only the kind knows what it adds, and a template reads it without a cast.
type OwnKindModel = Record<string, any>;

/** A function that states its view's type itself. With two unlike signatures, this lends no type to one that does not. */
interface AnnotatedOverride {
  (view: never): Drawn;
  <_>(view: never): Drawn;
}

/** The `Facet` slots also draw an integrator's own kinds, whose models have more members. */
type OneFacetOverride<Name extends SlotName> = Name extends 'Facet' | SlotsUnder<'Facet'>
  ? ((view: OneFacetView<Name> & OwnKindModel) => Drawn) | AnnotatedOverride
  : (view: OneFacetView<Name>) => Drawn;

/** By slot name, or by slot name, a dot and an `overridableId`. */
export type Overrides = { [Name in SlotName]?: (view: View<Name>) => Drawn } & {
  [Name in SlotName as `${Name}.${string}`]: OneFacetOverride<Name> | undefined;
};
