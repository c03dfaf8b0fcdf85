/** What htmx 2 and htmx 4 have in common. */
interface Htmx {
  version: string;
  process(element: Element): void;
  ajax(verb: string, url: string, options: object): Promise<void>;
  trigger(element: Element, event: string): void;
  /** As htmx 4 has it. */
  swap(context: object): void;
}

export interface Context {
  response?: { status: number; raw: Response };
  text?: string;
  target: Element;
  fetch(action: string, request: Context['request']): Promise<Response>;
  request: { action: string; signal: AbortSignal; headers: Record<string, string> };
  transition?: boolean;
  /** Ours: the part of the answer that `text` lacks. */
  filters?: Promise<string>;
}

/** htmx 4 describes a request in `ctx`, and htmx 2 beside its `xhr`. */
export type HtmxEvent = CustomEvent<{
  ctx?: Context;
  tasks?: { fragment: DocumentFragment }[];
  xhr?: XMLHttpRequest;
  requestConfig?: { elt: Element };
  target?: Element;
  shouldSwap?: boolean;
}>;

export interface Reply {
  status: number;
  /** After any redirect. */
  url: string;
  html: string;
}

export function htmx(): Htmx | undefined {
  return (window as { htmx?: Htmx }).htmx;
}

export function replyOf({ detail: { ctx, xhr } }: HtmxEvent): Reply {
  return {
    status: ctx?.response?.status ?? xhr?.status ?? 0,
    url: ctx?.response?.raw.url ?? xhr?.responseURL ?? '',
    html: ctx?.text ?? xhr?.responseText ?? '',
  };
}

/** A 400 is a normal page, with the cause beside its field. */
export function isPage({ status }: Reply): boolean {
  return status === 200 || status === 400;
}

export function wasAborted({ detail }: HtmxEvent): boolean {
  return detail.ctx?.request.signal.aborted ?? false;
}
