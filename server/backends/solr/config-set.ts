import type { EngineColumn } from '../engine/clause.js';
import { LAYOUT_VERSION } from '../engine/layout/own-columns.js';

/** The schema's name is what marks a collection as ours. */
export function layoutVersionOf(schemaName: string | undefined): number | undefined {
  const [, version] = /^rangelight-layout-(\d+)$/.exec(schemaName ?? '') ?? [];
  return version ? Number(version) : undefined;
}

const SOLR_CONFIG = `<config>
  <luceneMatchVersion>9.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit><maxTime>60000</maxTime><openSearcher>false</openSearcher></autoCommit>
  </updateHandler>
  <query>
    <maxBooleanClauses>\${solr.max.booleanClauses:1024}</maxBooleanClauses>
    <filterCache size="512" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="512"/>
    <cache name="perSegFilter" class="solr.CaffeineCache" size="20" autowarmCount="20" regenerator="solr.NoOpRegenerator"/>
  </query>
  <requestHandler name="/select" class="solr.SearchHandler"/>
</config>
`;

/** The files of a config set, by name. Column names hold nothing that XML would need escaped. */
export function configSet(columns: EngineColumn[]): Record<string, string> {
  const fields = columns.map(
    ({ name, type, multiple }) => `<field name="${name}" type="${type}" multiValued="${multiple}"/>`,
  );
  const values = 'indexed="true" stored="false" docValues="true" sortMissingLast="true"';
  const schema = `<schema name="rangelight-layout-${LAYOUT_VERSION}" version="1.6">
  <fieldType name="string" class="solr.StrField" ${values}/>
  <fieldType name="integer" class="solr.LongPointField" ${values}/>
  <fieldType name="decimal" class="solr.DoublePointField" ${values}/>
  <fieldType name="other" class="solr.StrField" indexed="false" stored="true" docValues="false"/>
  <fieldType name="text" class="solr.TextField" indexed="true" stored="false" positionIncrementGap="100">
    <analyzer><tokenizer class="solr.WhitespaceTokenizerFactory"/></analyzer>
  </fieldType>
  <fieldType name="_nest_path_" class="solr.NestPathField"/>
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" stored="true" required="true"/>
  <field name="_root_" type="string" docValues="false"/>
  <field name="_nest_path_" type="_nest_path_"/>
  <field name="_version_" type="integer" indexed="false"/>
  ${fields.join('\n  ')}
</schema>
`;
  return { 'solrconfig.xml': SOLR_CONFIG, 'schema.xml': schema };
}
