import { z } from 'zod';
import { isRecord } from '../../../base/record.js';

/** Intl's own complaint, or a name that it never looks at. */
function faultIn(options: Record<string, unknown>): string | undefined {
  const unread = new Set(Object.keys(options));
  const watched = new Proxy(options, {
    get(target, name: string) {
      unread.delete(name);
      return target[name];
    },
  });
  try {
    new Intl.NumberFormat('en', watched);
  } catch (error) {
    return (error as Error).message.replace(/\.$/, '');
  }
  const [unknown] = unread;
  if (unknown) return `Intl.NumberFormat has no option "${unknown}"`;
  const idle = ['currency', 'unit'].find((name) => options[name] !== undefined && options.style !== name);
  return idle && `"${idle}" needs "style": "${idle}" beside it`;
}

export const numberFormat = z
  .custom<Intl.NumberFormatOptions>(isRecord, 'expected options of Intl.NumberFormat, such as { style: "percent" }')
  .superRefine((options, context) => {
    const message = faultIn({ ...options });
    if (message) context.addIssue({ code: 'custom', message });
  });
