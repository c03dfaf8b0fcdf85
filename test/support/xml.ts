import { SaxesParser } from 'saxes';

/** The elements at a path such as `feed/entry/id`. Throws if the document is not well formed. */
export function elementsIn(xml, path) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [];
  const found = [];
  parser.on('opentag', ({ name, uri, attributes }) => {
    const values = Object.values(attributes).map((attribute) => [attribute.name, attribute.value]);
    open.push({ name, uri, text: '', ...Object.fromEntries(values) });
    if (open.map((element) => element.name).join('/') === path) found.push(open.at(-1));
  });
  parser.on('text', (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return found;
}

export const textsIn = (xml, path) => elementsIn(xml, path).map(({ text }) => text);
