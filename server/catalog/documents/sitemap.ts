import { element, xmlDocument } from './xml.js';

const NAMESPACE = { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' };

export function sitemapOf(pages: string[]): string {
  const entries = pages.map((url) => element('url', [element('loc', url)]));
  return xmlDocument(element('urlset', entries, NAMESPACE));
}

export function sitemapIndexOf(sitemaps: string[]): string {
  const entries = sitemaps.map((url) => element('sitemap', [element('loc', url)]));
  return xmlDocument(element('sitemapindex', entries, NAMESPACE));
}
