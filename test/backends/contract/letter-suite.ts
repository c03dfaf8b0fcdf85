// Every value can be reached by a jump letter.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, hrefs, numbered, texts } from '../../support/catalog.js';

const UNDER_A = ['Adam', 'ʻAbd', 'ʿAlī', '“Ånd”'];
const OTHERS = ['1900', '?', 'ʻ', 'Αθήνα', 'Москва', 'минск', '北京', '𠮷野'];
const CONFIG = { facets: { name: { kind: 'terms' } } };

export function describeLetterContract(name, backendFor) {
  describe(`jump letters on ${name}`, () => {
    let site;
    const jump = async (from, letter) => {
      const { $ } = await site.get(from);
      const href = hrefs($, '.rl-letters a')[texts($, '.rl-letters a').indexOf(letter)];
      return { href, values: texts((await site.get(href)).$, '.rl-label').sort() };
    };

    beforeAll(async () => {
      const records = numbered([...UNDER_A, ...OTHERS, 'Zoe'].map((one) => ({ name: one })));
      site = catalogOf([], { ...CONFIG, backend: await backendFor(resolveConfig(CONFIG).schema, records) });
    }, 300_000);

    it('pass over the marks that open a name', async () => {
      expect((await jump('values/name', 'A')).values).toEqual(UNDER_A.toSorted());
    });

    it("have all that the reader's alphabet lacks under #, and offer its letters from there", async () => {
      const others = await jump('values/name', '#');
      expect(others.values).toEqual(OTHERS.toSorted());
      const cyrillic = await jump(others.href, 'М');
      expect(cyrillic.values).toEqual(['Москва', 'минск']);
      expect((await jump(cyrillic.href, '𠮷')).values).toEqual(['𠮷野']);
    });
  });
}
