import { describeOpenEnds } from '../contract/open-end-suite.js';
import { foreignIndex } from './foreign-index.js';
import { backendAt, ENGINES } from './support.js';

const FIELDS = { start: 'start_isi', end: 'end_isi', titleField: 'title_ssi', searchFields: ['title_ssi'] };

for (const engine of ENGINES) {
  const backendFor = async (_, records) => {
    const books = records.map((record) => ({ ...record, title_ssi: record.title, periods: [], runs: [] }));
    return backendAt(engine, (await foreignIndex(engine, books)).url);
  };
  describeOpenEnds(`a foreign ${engine} index`, backendFor, FIELDS);
}
