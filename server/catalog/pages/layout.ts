import type { Wording } from '../../base/locale/wording.js';
import { assetTags, assetUrl } from '../../render/assets.js';
import type { LayoutModel } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';

export interface PageHead extends Pick<LayoutModel, 'description' | 'sharing' | 'feed'> {
  /** What this page is about, to stand before the catalogue's title. */
  subject?: string;
  canonical?: string;
  noindex: boolean;
}

export function siteTitle({ options }: CatalogConfig, wording: Wording): string {
  return wording.text(options.title ?? wording.t('siteTitle'));
}

export function layoutModel(
  { subject, ...head }: PageHead,
  config: CatalogConfig,
  wording: Wording,
  base: string,
): LayoutModel {
  return {
    ...head,
    title: [subject, siteTitle(config, wording)].filter(Boolean).join(' – '),
    lang: wording.locale,
    dir: wording.direction,
    assets: assetTags(`${base}/assets`),
    icon: assetUrl(`${base}/assets`, 'icon.svg'),
    stylesheets: config.options.stylesheets,
  };
}
