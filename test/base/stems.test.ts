import { expect, it } from 'vitest';
import { LANGUAGES, stemmerFor } from '../../server/base/stems.js';
import { fold } from '../../server/base/text.js';

const FORMS = {
  ar: ['مكتبة المكتبة'],
  da: ['hest heste'],
  de: ['Haus Häuser', 'Straße Straßen'],
  en: ['study studies', 'sky skies', 'new', 'news'],
  es: ['caballo caballos', 'información informaciones'],
  fi: ['talo talossa'],
  fr: ['cheval chevaux', 'aimé aimée aimées'],
  it: ['chiesa chiese'],
  nb: ['hest hestene'],
  nl: ['paard paarden'],
  no: ['hest hestene'],
  pt: ['cavalo cavalos', 'canção canções', 'leão leões'],
  ru: ['красный красная', 'книга книги'],
  sv: ['häst hästar'],
};

it.each(Object.keys(LANGUAGES))(
  'gives the forms of a word in %s one stem of their own, without accents',
  (language) => {
    const stems = FORMS[language].flatMap((forms) => [...new Set(fold(forms).split(' ').map(stemmerFor(language)))]);
    expect(new Set(stems).size).toBe(stems.length);
    expect(stems).toHaveLength(FORMS[language].length);
  },
);
