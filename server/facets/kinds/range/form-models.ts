import type { MessageKey } from '../../../base/locale/message.js';
import type { Param } from '../../../url/search-state.js';
import type { FacetContext } from '../../facet.js';
import type { AddRangeModel, CustomFilterModel, DateInputsModel, InputModel, RangeFormModel } from './models.js';
import type { NamedRange, RangeText } from './range-text.js';
import { SIDES, type Side } from './read-custom-dates.js';
import { ADD_PARTS } from './read-form.js';

type Box = Pick<InputModel, 'part' | 'label' | 'placeholder' | 'maxlength' | 'isNumeric'> & { shown: string };

const DATE_BOXES = [
  { part: 'Year', unit: 'year', option: 'YYYY', placeholder: 'yearPlaceholder' },
  { part: 'Month', unit: 'month', option: 'MM', placeholder: 'monthPlaceholder' },
  { part: 'Day', unit: 'day', option: 'DD', placeholder: 'dayPlaceholder' },
] as const satisfies { unit: MessageKey; placeholder: MessageKey; [more: string]: string }[];

/** Boxes can show one range. With several they are blank. */
function shownRange({ selection }: RangeText): NamedRange | undefined {
  return selection.length === 1 ? selection[0] : undefined;
}

function isCustomProblem({ options }: RangeText, context: FacetContext): boolean {
  return options.enableCustomRange && /^(from|to)./.test(context.problem?.part ?? '');
}

function isAddProblem({ problem }: FacetContext): boolean {
  return SIDES.some((side) => problem?.part === ADD_PARTS[side]);
}

/** `hints` are for the two boxes to show while they are empty. */
export function rangeForm(
  text: RangeText,
  context: FacetContext,
  hints: readonly (string | undefined)[],
): RangeFormModel {
  const { options } = text;
  const { wording } = context;
  const placeholder = (side: Side): string => {
    if (options.datePlaceholders.YYYY) return wording.text(options.datePlaceholders.YYYY);
    return hints[SIDES.indexOf(side)] ?? (options.valueType === 'date' ? wording.t('yearPlaceholder') : '');
  };
  const shownAt = (side: Side): string => shownRange(text)?.[side]?.typed ?? '';
  const ownsProblem = !isCustomProblem(text, context) && !isAddProblem(context);
  const form = formModel(text, context, 'YYYY', ownsProblem, (side) => [
    {
      part: side,
      label: wording.t(side),
      placeholder: placeholder(side),
      maxlength: options.maxlength,
      isNumeric: false,
      shown: shownAt(side),
    },
  ]);
  if (!options.enableCustomRange) return form;
  // See read-custom-dates.ts.
  const { nameOf } = context.form();
  const was = SIDES.map((side): Param => [nameOf(`${side}Was`), shownAt(side)]);
  return { ...form, hidden: [...form.hidden, ...was] };
}

export function addRangeForm({ options }: RangeText, context: FacetContext): AddRangeModel {
  const { wording, title } = context;
  const { action, hidden, nameOf } = context.form({ keepsSelection: true });
  const id = `${context.id}-add`;
  const problem = isAddProblem(context) ? context.problem : undefined;
  const label = wording.t(options.valueType === 'date' ? 'addPeriod' : 'addRange');
  const box = (side: Side): InputModel => {
    const part = ADD_PARTS[side];
    return {
      id: `${context.id}-${part}`,
      name: nameOf(part),
      part,
      label: wording.t(side),
      value: problem?.typed?.[part] ?? '',
      placeholder: wording.t(side),
      maxlength: options.maxlength,
      isNumeric: false,
      invalid: problem?.part === part,
    };
  };
  return {
    id,
    name: wording.t('chip', { title, label }),
    label,
    action,
    hidden,
    from: box('from'),
    to: box('to'),
    toLabel: wording.text(options.dateRangeToLabel ?? wording.t('rangeTo')),
    error: problem && { id: `${id}-error`, message: problem.message },
  };
}

export function customFilter(text: RangeText, context: FacetContext): CustomFilterModel {
  const { options } = text;
  const { wording } = context;
  const shown = shownRange(text);
  // A day that is selected, or was typed, keeps its box: sending the form must not drop it.
  const hasDay = SIDES.some((side) => shown?.[side]?.period?.day || context.problem?.typed?.[`${side}Day`]);
  const format = options.precision === 'month' && !hasDay ? 'YYYY-MM' : 'YYYY-MM-DD';
  const boxes = DATE_BOXES.filter(({ option }) => format.includes(option));
  const form = formModel(text, context, format, isCustomProblem(text, context), (side) =>
    boxes.map(({ part, unit, option, placeholder }) => ({
      part: side + part,
      label: wording.t(unit),
      placeholder: wording.text(options.datePlaceholders[option] ?? wording.t(placeholder)),
      maxlength: unit === 'year' ? options.maxlength : 2,
      isNumeric: unit !== 'year',
      shown: String(shown?.[side]?.period?.[unit] ?? ''),
    })),
  );
  const label = wording.text(options.customDatesLabel ?? wording.t('customDates'));
  return {
    ...form,
    name: wording.t('chip', { title: context.title, label }),
    label,
    checked: !shown?.preset && SIDES.some((side) => shown?.[side]?.period?.month !== undefined),
    expanded: form.inputs.error !== undefined,
    dateError: form.inputs.error?.message ?? null,
    activeFilter: shown?.value ?? null,
  };
}

function formModel(
  text: RangeText,
  context: FacetContext,
  format: DateInputsModel['format'],
  ownsProblem: boolean,
  boxesOf: (side: Side) => Box[],
): RangeFormModel {
  const { options } = text;
  const { wording } = context;
  const { action, hidden, nameOf } = context.form();
  const id = `${context.id}-${format === 'YYYY' ? 'form' : 'custom'}`;
  const problem = ownsProblem ? context.problem : undefined;
  const rows = SIDES.map((side) => ({
    side,
    label: wording.t(side),
    inputs: boxesOf(side).map(({ part, label, placeholder, maxlength, isNumeric, shown }) => ({
      part,
      label,
      placeholder,
      maxlength,
      isNumeric,
      id: `${context.id}-${part}`,
      name: nameOf(part),
      value: context.problem?.typed?.[part] ?? shown,
      invalid: problem?.part === part,
    })),
  }));
  return {
    id,
    name: context.title,
    action,
    hidden: [...hidden, ...keptSelection(text, context).map(([part, value]): Param => [nameOf(part), value])],
    inputs: {
      format,
      values: Object.fromEntries(rows.flatMap(({ inputs }) => inputs.map(({ part, value }) => [part, value]))),
      disabled: false,
      rows,
      toLabel: wording.text(options.dateRangeToLabel ?? wording.t('rangeTo')),
      error: problem && { id: `${id}-error`, message: problem.message },
    },
  };
}

/** What the boxes cannot say; see read-form.ts. */
function keptSelection(text: RangeText, context: FacetContext): Param[] {
  const { selection } = text;
  const { missing } = context.state.selection(context.key);
  if (!missing && selection.length <= 1 && !selection[0]?.preset) return [];
  const shown = shownRange(text);
  const kept = [...selection.map(({ value }) => value), ...(missing ? [''] : [])];
  return [
    ['shown', shown?.preset ? text.ofInterval(shown.interval).value : (shown?.value ?? '')],
    ...kept.map((value): Param => ['keep', value]),
  ];
}
