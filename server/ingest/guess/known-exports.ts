// What the columns of common exports are for. An entry only puts its columns ahead of others, and the rules do the rest.

/** Each is a list of names, the likeliest first. Case and punctuation do not count. */
export interface KnownColumns {
  id?: string;
  title?: string;
  maker?: string;
  date?: string;
  dateText?: string;
  link?: string;
  image?: string;
  thumbnail?: string;
  terms?: string;
  shown?: string;
  /** Private, or of use only to the system that wrote them. They get onto no page. */
  hidden?: string;
}

interface KnownExport extends KnownColumns {
  name: string;
  /** A file is this export if it has two of these. */
  signs: string;
}

const KNOWN_EXPORTS: KnownExport[] = [
  {
    name: 'Zotero',
    signs: 'ItemType PublicationYear AbstractNote',
    id: 'Key',
    title: 'Title',
    maker: 'Author',
    date: 'PublicationYear Date',
    dateText: 'PublicationYear',
    link: 'Url',
    terms: 'ItemType Author ManualTags AutomaticTags PublicationTitle Publisher Language',
    shown: 'PublicationTitle ItemType',
    hidden: 'Notes Extra FileAttachments LinkAttachments LibraryCatalog ShortTitle JournalAbbreviation',
  },
  {
    name: 'Darwin Core',
    signs: 'occurrenceID basisOfRecord scientificName eventDate',
    id: 'gbifID occurrenceID id catalogNumber',
    title: 'scientificName',
    maker: 'recordedBy',
    date: 'eventDate year',
    dateText: 'verbatimEventDate',
    link: 'references',
    image: 'associatedMedia',
    terms: 'family species country countryCode stateProvince recordedBy basisOfRecord institutionCode typeStatus order',
    shown: 'vernacularName locality catalogNumber family',
    hidden: `issue protocol repatriated hasCoordinate hasGeospatialIssues publishingCountry dynamicProperties genericName
      level0Gid level1Gid level2Gid level3Gid dateIdentified namePublishedInYear`,
  },
  {
    name: 'GeoBlacklight',
    signs: 'gbl_mdVersion_s geoblacklight_version dct_title_s layer_slug_s dct_references_s',
    id: 'id layer_slug_s',
    title: 'dct_title_s dc_title_s',
    maker: 'dct_creator_sm dc_creator_sm',
    date: 'gbl_indexYear_im solr_year_i',
    dateText: 'dct_temporal_sm',
    terms: `dct_spatial_sm gbl_resourceClass_sm gbl_resourceType_sm dcat_theme_sm dct_subject_sm dc_subject_sm
      dct_creator_sm dc_creator_sm schema_provider_s dct_provenance_s dct_format_s dc_format_s`,
    shown: 'gbl_resourceClass_sm schema_provider_s dct_provenance_s',
    hidden: `dct_references_s gbl_dateRange_drsim gbl_mdVersion_s geoblacklight_version gbl_wxsIdentifier_s layer_id_s
      gbl_suppressed_b gbl_georeferenced_b pcdm_memberOf_sm dct_isPartOf_sm`,
  },
  {
    name: 'Dublin Core',
    signs: 'dc.title dc.creator dc.contributor.author dc.date dc.date.issued dc.identifier.uri dc.subject',
    title: 'dc.title',
    maker: 'dc.contributor.author dc.creator',
    date: 'dc.date.issued dc.date.created dc.created dc.date dc.issued',
    link: 'dc.identifier.uri',
    terms: 'dc.type dc.subject dc.contributor.author dc.creator dc.publisher dc.language.iso dc.language',
    shown: 'dc.type dc.publisher',
    // DSpace's provenance has the depositors' e-mail addresses, and its collection is a handle.
    hidden: 'dc.description.provenance collection',
  },
  {
    name: 'CollectionBuilder',
    signs: 'display_template object_location image_thumb rightsstatement youtubeid parentid',
    id: 'objectid',
    title: 'title',
    maker: 'creator',
    date: 'date',
    image: 'image_small',
    thumbnail: 'image_thumb',
    terms: 'subject creator location type language',
    shown: 'location',
    hidden: 'display_template image_alt_text image_small image_thumb parentid filename',
  },
];

/** Prefixes that say only whose vocabulary a name is from. */
export const NAMESPACE =
  /^(?:dc|dct|dcterms|dcat|dwc|gbl|schema|locn|pcdm|solr|local|dublin core|_source|fields|properties|attributes)[.:_]\s*|^(?:meta)?data\./i;
/** Solr's dynamic fields end in their type, and in whether they are stored, indexed and multi-valued. */
export const SOLR_SUFFIX =
  /_(?:[sit]|(?:[sitbl]|dt|dr|db|te)(?:s|si|i|m|sm|im|sim)v?|dt|txt(?:_[a-z]{2})?|facet|(?<=[a-z][A-Z]\w*_)b)$/;

const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(?:dcterms|dublin core)\b/, 'dc')
    .replace(/^dwc\b|[^a-z\d]/g, '');
const keysIn = (names = ''): string[] => names.split(/\s+/).filter(Boolean).map(keyOf);

export interface Known {
  /** The column's place in that list, from 0; or -1. */
  placeIn(list: keyof KnownColumns, column: string): number;
}

export function knownExport(columns: string[]): Known {
  const present = new Set(columns.map(keyOf));
  const known = KNOWN_EXPORTS.find(({ signs }) => keysIn(signs).filter((sign) => present.has(sign)).length > 1);
  return { placeIn: (list, column) => keysIn(known?.[list]).indexOf(keyOf(column)) };
}
