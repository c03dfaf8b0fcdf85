import type { CatalogSettings } from '../../catalog/options/types.js';

export const demoConfig = {
  title: 'Features of the web',
  description: 'When each reached a browser, from MDN’s compatibility data (CC0)',
  searchFields: ['title', 'id', 'section'],
  search: { language: 'en' },
  showFields: ['section', 'released', 'firstIn'],
  recordFields: ['id', 'area', 'released', 'firstIn', 'status', 'history'],
  linkField: 'url',
  fieldLabels: { id: 'Identifier', section: 'Area', history: 'Releases' },
  facets: {
    released: {
      kind: 'range',
      title: 'First released',
      precision: 'day',
      enableCustomRange: true,
      defaultRanges: [
        { type: 'months', value: 6 },
        { type: 'years', value: 5 },
      ],
    },
    area: { kind: 'tree', title: 'Area', limit: 7 },
    support: {
      kind: 'choices',
      title: 'Chrome, Firefox and Safari',
      single: true,
      choices: {
        all: { label: 'Shipped in all three', where: { field: 'coreBrowsers', eq: 3 } },
        some: { label: 'In one or two', where: { field: 'coreBrowsers', in: [1, 2] } },
        none: { label: 'In none', where: { field: 'coreBrowsers', eq: 0 } },
      },
    },
    browser: {
      kind: 'terms',
      title: 'Shipped by',
      nested: 'releases',
      combine: 'or',
      limit: 5,
      missing: false,
      autocomplete: true,
    },
    shipped: {
      kind: 'range',
      title: 'When that browser shipped it',
      nested: 'releases',
      field: 'date',
      precision: 'month',
      missing: false,
    },
    firstIn: { kind: 'terms', title: 'First in', combine: 'or', collapse: true },
    status: {
      kind: 'terms',
      title: 'Status',
      collapse: true,
      labels: {
        standard: 'Standards track',
        nonstandard: 'Not standard',
        experimental: 'Experimental',
        deprecated: 'Deprecated',
      },
    },
  },
} satisfies CatalogSettings;
