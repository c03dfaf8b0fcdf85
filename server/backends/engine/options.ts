import { z } from 'zod';
import { parseOptions } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';

interface BasicAuth {
  /** The user's name. */
  username: string;
  /** The user's password. */
  password: string;
}

interface TlsSettings {
  /**
   * The authorities to trust, as PEM text.
   * @default Node's
   */
  ca?: string | Buffer;
  /**
   * A client certificate, as PEM text.
   * @default none
   */
  cert?: string | Buffer;
  /**
   * The client certificate's key, as PEM text.
   * @default none
   */
  key?: string | Buffer;
  /**
   * Opens an encrypted key.
   * @default none
   */
  passphrase?: string;
  /**
   * The name that the server's certificate must have.
   * @default the URL's host
   */
  servername?: string;
  /**
   * Whether to refuse a certificate that cannot be verified.
   * @default Node's, which refuses it
   */
  rejectUnauthorized?: boolean;
}

export interface ConnectionOptions {
  /** The URL of the collection or index, or its URL on each of several nodes. */
  url: string | readonly string[];
  /**
   * For basic authentication. A user name and password in the URL do the same.
   * @default none
   */
  auth?: BasicAuth;
  /**
   * Sent as `Authorization: ApiKey ...`.
   * @default none
   */
  apiKey?: string;
  /**
   * Sent as `Authorization: Bearer ...`.
   * @default none
   */
  token?: string;
  /**
   * As in Node's `tls.connect`. Certificates and keys are PEM text, not paths.
   * @default Node's settings
   */
  tls?: TlsSettings;
  /**
   * Milliseconds that one search may take, retries included.
   * @default 10000
   */
  deadline?: number;
}

/** The last step of the URL's path. */
export function indexNameOf(url: string): string {
  return new URL(url).pathname.split('/').findLast(Boolean) ?? '';
}

// No message quotes the value, which may hold a password.
function urlProblem(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return 'expected a URL that starts with http:// or https://';
  // A password with a bare slash would be taken for a host and a path, and those are shown in errors.
  if (url.pathname.includes('@')) return 'expected a user name and password that are percent-encoded';
  if (url.search || url.hash) return 'expected a URL without "?" or "#"';
  return indexNameOf(text) ? undefined : 'expected a URL that ends with the name of a collection or an index';
}

const urls = z
  .union([z.string(), z.array(z.string()).min(1)], 'expected a URL or a list of URLs')
  .superRefine((value, context) => {
    const list = [value].flat();
    const problem =
      list.map(urlProblem).find(Boolean) ??
      (new Set(list.map(indexNameOf)).size > 1 ? 'every URL must name the same collection or index' : undefined);
    if (problem) context.addIssue(problem);
  });
const secret = z.string().regex(/^[!-~]+$/, 'expected printable ASCII without spaces');
const pem = z.custom<string | Buffer>(
  (value) => (typeof value === 'string' || Buffer.isBuffer(value)) && value.includes('-----BEGIN'),
  "expected PEM text: a file's contents, not its path",
);

const tlsOptions = z.strictObject(
  shapeOf<TlsSettings>()({
    ca: pem.optional(),
    cert: pem.optional(),
    key: pem.optional(),
    passphrase: z.string().optional(),
    servername: z.string().optional(),
    rejectUnauthorized: z.boolean().optional(),
  }),
);

export const connectionOptions = z
  .strictObject(
    shapeOf<ConnectionOptions>()({
      url: urls,
      auth: z.strictObject({ username: z.string(), password: z.string() }).optional(),
      apiKey: secret.optional(),
      token: secret.optional(),
      tls: tlsOptions.optional(),
      deadline: z.int().min(1).max(86_400_000).optional(),
    }),
  )
  .refine(
    ({ auth, apiKey, token }) => [auth, apiKey, token].filter(Boolean).length < 2,
    'give only one of "auth", "apiKey" and "token"',
  );

export function checkConnection(options: ConnectionOptions): ConnectionOptions {
  return parseOptions(connectionOptions, options);
}
