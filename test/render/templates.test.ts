import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { SLOT_NAMES } from '../../server/render/slots.js';
import { hostTemplates } from '../../server/render/templates.js';
import { catalogOf, texts } from '../support/catalog.js';

const root = mkdtempSync(join(tmpdir(), 'rangelight-views-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderWith(files) {
  const folder = mkdtempSync(join(root, 'views'));
  for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, name), source);
  return folder;
}

const records = [
  { year: 1900, type: 'a' },
  { year: 1903, type: 'b' },
];
const facets = { year: { kind: 'range', enableCustomRange: true }, type: { kind: 'terms' } };
const files = readdirSync('views', { recursive: true }).filter((file) => file.endsWith('.eta'));

describe('our templates', () => {
  it.each(files)('%s opens by naming its model, and has no line over 120 characters', (file) => {
    const source = readFileSync(join('views', file), 'utf8');
    expect(source).toMatch(/^<% \/\* Rangelight view of (\w+Model|\{ .+ \})[:.]\s+\S/);
    expect(source.split('\n').filter((line) => line.length > 120)).toEqual([]);
  });

  it('are slots, or are named as private in the docs', () => {
    const docs = readFileSync('docs/slots.md', 'utf8');
    const names = files.map((file) => file.replace('.eta', ''));
    const parts = names.filter((name) => name.startsWith('parts')).map((name) => name.slice('parts/'.length));
    expect(names.filter((name) => !name.startsWith('parts')).sort()).toEqual(SLOT_NAMES.toSorted());
    expect(parts.filter((part) => !docs.includes(`\`${part}\``))).toEqual([]);
  });

  it('give the same page when they are copied, with no indentation in it', async () => {
    const templates = folderWith({});
    cpSync('views', templates, { recursive: true });
    const link = '?f[year]=1900..1903&per_page=1';
    const { text } = await catalogOf(records, { facets, templates }).get(link);
    expect(text).toBe((await catalogOf(records, { facets }).get(link)).text);
    expect(text).not.toMatch(/\n {2}|Rangelight view/);
  });
});

describe('white space', () => {
  const COMMENT = '<% /* Rangelight view of ResultModel: ours. */ %>\n';
  const draw = (source) => hostTemplates(folderWith({ 'Result.eta': source })).get('Result')({ a: 'A' });

  it.each([
    ['<p>\n  <b>one</b>\n  <i>two</i>\n  three\n</p>', '<p><b>one</b>\n<i>two</i>\nthree</p>'],
    ['<p>\r\n  <%= it.a %>\r\n  <%= it.a %>\r\n</p>', '<p>A A</p>'],
    ['<% for (const n of [1, 2]) { %>\n  <b><%= n %></b>\n<% } %>', '<b>1</b>\n<b>2</b>\n'],
    ['<a\n  id="x"\n  <% if (it.a) { %>hidden<% } %>\n>\n  go\n</a>', '<a id="x" hidden>go</a>'],
    ['<input>\n<b>go</b>', '<input>\n<b>go</b>'],
    ['one<b>\n  two\n</b>three', 'one<b>\ntwo </b>three'],
    ['<div>\n  <pre>\n  a\n    b\n  </pre>\n</div>', '<div><pre>\n  a\n    b\n  </pre></div>'],
    ['<p title="a\n  b"><%= `c\n  d` %></p>', '<p title="a\n  b">c\n  d</p>'],
  ])('in a copy, %j gives %j', (source, html) => expect(draw(COMMENT + source)).toBe(html));

  it('stays as it is written in any other template', () => {
    const source = '<div class="poem">\n  one\n    two\n</div>';
    expect(draw(`<% /* A poem */ %>\n${source}`)).toBe(source);
  });
});

it('a list of values can be overridden for one facet, and follows the changes that it is given', async () => {
  const overrides = { 'ValueList.type': ({ items, renderDefault }) => renderDefault({ items: items.toReversed() }) };
  const { $ } = await catalogOf(records, { facets, overrides }).get('');
  expect(texts($, '[data-rl-facet=type] .rl-label')).toEqual(['b', 'a']);
});

describe("a kind's own template", () => {
  const siteWith = (view, options) => {
    const create = () => ({
      fields: [],
      combine: 'single',
      read: (value) => value,
      filter: () => ({ op: 'all', filters: [] }),
      counts: () => ({}),
      view: () => ({ items: [], model: { face: '<3' }, ...view }),
    });
    const kinds = { mood: { options: [], create } };
    return catalogOf(records, { kinds, facets: { mood: { kind: 'mood' }, ...facets }, ...options });
  };
  const drawFace = ({ face, escape: safe }) => `<q>${safe(face)}</q>`;
  const file = pathToFileURL(join(folderWith({ 'Mood.eta': '<q><%= it.face %></q>' }), 'Mood.eta'));

  it.each([drawFace, file])('draws the inside of its frame, on the page and alone', async (template) => {
    for (const link of ['', 'facets/mood']) {
      expect(texts((await siteWith({ template }).get(link)).$, '[data-rl-facet=mood] .rl-panel q')).toEqual(['<3']);
    }
  });

  it('can be wrapped by an override', async () => {
    const overrides = { 'Facet.Values.element.mood': ({ renderDefault }) => `<aside>${renderDefault()}</aside>` };
    expect(texts((await siteWith({ template: drawFace }, { overrides }).get('')).$, 'aside q')).toEqual(['<3']);
  });

  it('stands wide when it asks to', async () => {
    const wideFaces = async (wide) => texts((await siteWith({ template: drawFace, wide }).get('')).$, '.rl-wide q');
    expect([await wideFaces(true), await wideFaces(undefined)]).toEqual([['<3'], []]);
  });
});
