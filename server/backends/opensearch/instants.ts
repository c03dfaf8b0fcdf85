const WRITTEN = "uuuu-MM-dd'T'HH:mm:ss.SSSX";

/**
 * The bounds of a range query on a date field, whatever the field's own format. Elasticsearch 7 cannot read a
 * negative number of milliseconds, so an instant before 1970 is written out.
 */
export function instantBounds(bounds: object): Record<string, number | string> {
  const given = Object.entries(bounds).filter((entry): entry is [string, number] => entry[1] !== undefined);
  return {
    ...Object.fromEntries(
      given.map(([side, instant]) => [side, instant < 0 ? new Date(instant).toISOString() : instant]),
    ),
    format: given.some(([, instant]) => instant < 0) ? `epoch_millis||${WRITTEN}` : 'epoch_millis',
  };
}
