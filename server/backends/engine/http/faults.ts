import { SetupError, UnavailableError } from '../../../base/errors.js';
import type { HttpReply } from './node.js';

const TLS_FAULT = /CERT|SSL|TLS|EPROTO|SIGNATURE/;

/** A request that failed. To a reader it is always an outage; at start, a lasting one is a fault in the set-up. */
export class EngineError extends UnavailableError {
  readonly status: number | undefined;
  /** Whether the same request will fail the same way later. */
  readonly lasting: boolean;
  /** What the engine said, if anything. */
  readonly reason: string;
  readonly retryAfterMs: number;

  constructor(
    message: string,
    details: { status?: number; lasting?: boolean; reason?: string; retryAfterMs?: number },
  ) {
    super(message);
    this.status = details.status;
    this.lasting = details.lasting ?? false;
    this.reason = details.reason ?? '';
    this.retryAfterMs = details.retryAfterMs ?? 0;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is EngineError {
  return error instanceof EngineError && statuses.some((status) => status === error.status);
}

export function asSetupError(error: unknown): unknown {
  return error instanceof EngineError && error.lasting ? new SetupError(error.message) : error;
}

export function connectionError(server: string, error: unknown): EngineError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const lasting = TLS_FAULT.test(code);
  const advice = lasting ? ' Check the scheme of the URL and the "tls" option.' : '';
  return new EngineError(`${server} cannot be reached: ${message || code}.${advice}`, { lasting });
}

/** Both engines have a status that misleads as to whether trying again could help. */
function meaningOf({ status, text }: HttpReply): number {
  // Solr's servlet container answers 404 while Solr starts or stops.
  if (status === 404 && text.includes('UnavailableException')) return 503;
  return status === 503 && text.includes('too_many_buckets') ? 400 : status;
}

export function replyError(server: string, reply: HttpReply): EngineError {
  const status = meaningOf(reply);
  // These answers may quote the credentials.
  if (status === 401 || status === 403) {
    const problem = status === 401 ? 'wants other credentials' : 'does not allow this with the credentials given';
    return new EngineError(`${server} ${problem} (status ${status}).`, { status, lasting: true });
  }
  const reason = reasonIn(reply.text);
  const lasting = status < 500 && status !== 408 && status !== 429;
  const retryAfterMs = 1000 * Number(reply.retryAfter) || 0;
  const message = `${server} answered with status ${reply.status}${reason ? `: ${reason}` : '.'}`;
  return new EngineError(message, { status, lasting, reason, retryAfterMs });
}

interface Cause {
  type?: string;
  reason?: string;
  msg?: string;
  root_cause?: Cause[];
  caused_by?: Cause;
}

/** Solr writes `msg`. OpenSearch writes a type and a reason, and the telling ones lie deepest. */
export function describeCause(cause: Cause): string {
  const deeper = cause.root_cause?.[0] ?? cause.caused_by;
  if (deeper) return describeCause(deeper);
  return (cause.msg ?? [cause.type, cause.reason].filter(Boolean).join(': ')).slice(0, 400);
}

function reasonIn(text: string): string {
  try {
    const { error } = JSON.parse(text) as { error: Cause | string };
    return describeCause(typeof error === 'string' ? { msg: error } : error);
  } catch {
    return '';
  }
}
