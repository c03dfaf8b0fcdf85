const AREA_NAMES: Record<string, string> = {
  api: 'Web APIs',
  css: 'CSS',
  html: 'HTML',
  http: 'HTTP',
  javascript: 'JavaScript',
  manifests: 'Manifests',
  mathml: 'MathML',
  mediatypes: 'Media types',
  svg: 'SVG',
  webassembly: 'WebAssembly',
  webdriver: 'WebDriver',
  webextensions: 'Browser extensions',
};

const GROUP_NAMES: Record<string, string> = {
  api: 'API',
  bidi: 'BiDi',
  builtins: 'Built-in objects',
  webapp: 'Web app',
};

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'", '&amp;': '&' };

/** The data's descriptions are HTML. */
function plainText(html: string): string {
  return html.replace(/<[^>]*>/g, '').replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);
}

/** Web APIs have no groups: their second step is already an interface. */
function groupDepth(path: readonly string[]): number {
  return path[0] === 'api' || path.length < 3 ? 1 : 2;
}

/** Where a feature sits in the tree of areas: CSS, then Properties, then gap. */
export function areaOf(path: readonly string[]): string[] {
  const depth = groupDepth(path);
  const [area = '', group = ''] = path;
  const groupName = GROUP_NAMES[group] ?? group.charAt(0).toUpperCase() + group.slice(1).replaceAll('_', ' ');
  return [AREA_NAMES[area] ?? area, ...(depth === 2 ? [groupName] : []), ...path.slice(depth, depth + 1)];
}

/** `api.Element.animate` is "Element.animate", `html.elements.a.href` is "<a>: href". */
export function titleOf(path: readonly string[], description: string | undefined): string {
  const [area, group] = path;
  const [subject = '', ...members] = path.slice(groupDepth(path)).map((step) => step.replace(/_static$/, ''));
  const described = description && plainText(description);
  const isCode = area === 'api' || group === 'builtins' || group === 'api' || group === 'bidi';
  const marks: Record<string, string> = { elements: `<${subject}>`, 'at-rules': `@${subject}` };
  const name = marks[group ?? ''] ?? subject;
  if (members.length === 0) return described || name;
  if (isCode)
    return described ? `${[name, ...members.slice(0, -1)].join('.')}: ${described}` : [name, ...members].join('.');
  return `${name.replaceAll('_', ' ')}: ${[...members.slice(0, -1), described || members.at(-1)].join(', ')}`;
}
