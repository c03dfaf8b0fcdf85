import { type Action, replaces } from './action.js';
import { mergeParams } from './merge.js';
import { type Answer, replay } from './replay.js';

/**
 * What a reader has done since the page last changed. The links on the page know nothing of it, so each action waits
 * for the answer to the one before, and is then done on that answer. Only the last answer is shown.
 */
export class Pending {
  readonly actions: Action[] = [];
  /** How many of the actions the latest answer covers. */
  #done = 0;
  #answer?: Answer;

  constructor(public region: HTMLElement) {}

  /** True when no earlier action is left to wait for. */
  add(action: Action): boolean {
    const last = this.#waiting().at(-1);
    if (last && replaces(action, last)) this.actions.pop();
    this.actions.push(action);
    return this.#waiting().length === 1;
  }

  accept(answer: Answer): void {
    const [action, ...later] = this.#waiting();
    this.#answer = answer;
    if (!action) return;
    this.#done++;
    // The later actions would drop what a form could not read, and the reader would never see why.
    const isRefusedForm = answer.isRefusal && action.origin.matches('form') && !action.isRepeat;
    if (isRefusedForm && later.length > 0 && !later.some((one) => replaces(one, action)))
      this.actions.push({ ...action, isRepeat: true });
  }

  /** The next action that changes anything, and where it leads. */
  next(): { origin: Element; url: string } | undefined {
    for (const action of this.#waiting()) {
      const url = this.#answer ? replay(action, this.#answer, this.region) : action.url;
      if (url) return { origin: action.origin, url };
      this.#done++;
    }
    return undefined;
  }

  /** The nearest that one address comes to all the actions, for when no more answers can be had. */
  guessUrl(failedUrl: string): string {
    return this.#waiting().slice(1).reduce(mergeParams, failedUrl);
  }

  get answeredUrl(): string | undefined {
    return this.#answer?.url;
  }

  #waiting(): Action[] {
    return this.actions.slice(this.#done);
  }
}
