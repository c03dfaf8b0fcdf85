import { assetTags, assetUrl } from '../../render/assets.js';
import type { LayoutModel } from '../../render/page-models.js';
import { type PageScene, siteTitle } from './scene.js';

export interface PageHead {
  /** What this page is about, to stand before the catalogue's title. */
  subject?: string;
  canonical?: string;
  noindex: boolean;
}

export function layoutModel(
  { subject, ...head }: PageHead,
  scene: Pick<PageScene, 'config' | 'wording' | 'base'>,
): LayoutModel {
  const { wording, base, config } = scene;
  return {
    ...head,
    title: [subject, siteTitle(scene)].filter(Boolean).join(' – '),
    lang: wording.locale,
    dir: wording.direction,
    assets: assetTags(`${base}/assets`),
    icon: assetUrl(`${base}/assets`, 'icon.svg'),
    stylesheets: config.options.stylesheets,
  };
}
