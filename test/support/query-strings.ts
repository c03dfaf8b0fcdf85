import fc from 'fast-check';

/** Query strings that are near enough to real ones to reach the readers, and wrong in every way. */
export function queryStrings(facetKeys, texts = []) {
  const key = fc.constantFrom(...facetKeys, '__proto__', '-made', '');
  const name = fc.oneof(
    fc
      .tuple(
        fc.constantFrom('f', 'f', 'f', 'range', 'f_inclusive', 'open'),
        key,
        fc.constantFrom('', '', '[]', '[]', '[0]', '[from]', '[to]', '[toDay]', '[keep]', '[begin]', '[a][b]', '['),
      )
      .map(([a, b, c]) => `${a}[${b}]${c}`),
    fc.constantFrom(
      'q',
      'f',
      'sort',
      'order',
      'page',
      'p',
      'per_page',
      'view',
      'missing',
      'locale',
      'facet.page',
      'facet.prefix',
      'facet.query',
      'facet.parent',
    ),
    fc.string(),
  );
  const end = fc.constantFrom(
    '',
    '0',
    '-0',
    '1900',
    '-999999',
    '999999',
    '999999-12-31',
    '1e9',
    '2019-02-29',
    '2019-03',
    '1920s',
    '500 BC',
    '999999999999999',
    '-999999999999999',
  );
  const value = fc.oneof(
    end,
    fc.tuple(end, end).map((ends) => ends.join('..')),
    key,
    fc.constantFrom(
      ...texts,
      'last-9999-years',
      'nature>plants',
      '>>\\',
      'thin',
      'red',
      'ar',
      'de-AT',
      'made:1900',
      '[* TO *]',
      '2',
    ),
    fc.string({ unit: 'binary' }),
  );
  const pair = fc.oneof(
    { weight: 9, arbitrary: fc.tuple(name, value).map((both) => both.map(encodeURIComponent).join('=')) },
    fc.constantFrom('%', '=%E0%A4%A', 'q=%ED%A0%80', '?', '&'),
  );
  return fc.array(pair, { minLength: 1, maxLength: 5 }).map((pairs) => pairs.join('&'));
}
