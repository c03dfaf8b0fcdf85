import type { PagingModel } from '../../render/page-models.js';

const NEIGHBOURS = 2;

/** Undefined when there is only one page. */
export function pagingModel(current: number, last: number, urlOf: (page: number) => string): PagingModel | undefined {
  if (last < 2 || current > last) return undefined;
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, index) => current - NEIGHBOURS + index);
  const numbers = [...new Set([1, ...near.filter((page) => page > 1 && page < last), last])];
  return {
    previous: current > 1 ? urlOf(current - 1) : undefined,
    next: current < last ? urlOf(current + 1) : undefined,
    pages: numbers.flatMap((number, index) => [
      ...(number - (numbers[index - 1] ?? 0) > 1 ? [null] : []),
      { number, href: urlOf(number), current: number === current },
    ]),
  };
}
