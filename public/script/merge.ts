// Both functions take the change that an action made to its own page's address, and make it to another address.
import type { Action } from './action.js';
import { pageOf, paramsOf, withParams } from './address.js';

function changeOf({ shownUrl, url, tick }: Action): [from: string, to: string] {
  return tick?.isReversal ? [url, shownUrl] : [shownUrl, url];
}

/** The router can read its own addresses, in whatever format. It redirects to the result. */
export function mergeOnServer(onto: string, action: Action): string {
  const [from, to] = changeOf(action);
  const queries = Object.entries({ onto, from, to }).map(([name, url]): [string, string] => [
    name,
    new URL(url).search,
  ]);
  return withParams(`${pageOf(onto)}/merge`, queries);
}

/** A host's addresses are only parameters to us. Where both changed one, the later wins, unless it is plainly a list. */
export function mergeParams(onto: string, action: Action): string {
  const [from, to] = changeOf(action).map(paramsOf) as [URLSearchParams, URLSearchParams];
  const merged = paramsOf(onto);
  for (const name of new Set([...from.keys(), ...to.keys()])) {
    const before = from.getAll(name);
    const after = to.getAll(name);
    if (JSON.stringify(before) === JSON.stringify(after)) continue;
    const pending = merged.getAll(name);
    const isList = name.endsWith('[]') || [before, after, pending].some(({ length }) => length > 1);
    const kept = pending.filter((value) => after.includes(value) || !before.includes(value));
    const added = after.filter((value) => !before.includes(value));
    merged.delete(name);
    for (const value of isList ? new Set([...kept, ...added]) : after) merged.append(name, value);
  }
  return withParams(onto, merged);
}
