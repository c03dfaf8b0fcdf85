// What an editor shows for each option, asked of the compiler over the built types, and held against the schemas.
import { join } from 'node:path';
import { API } from 'typescript/sync';
import { afterAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { fileOptions, recordsOptions } from '../../server/backends/embedded/backend.js';
import { DEFAULT_DEADLINE_MS } from '../../server/backends/engine/http/transport.js';
import { connectionOptions } from '../../server/backends/engine/options.js';
import { runtimeOptions } from '../../server/catalog/catalog.js';
import { catalogOptions } from '../../server/catalog/options/schema.js';
import { commonShape } from '../../server/facets/configure.js';
import { choicesOptions } from '../../server/facets/kinds/choices/options.js';
import { pivotOptions } from '../../server/facets/kinds/pivot/options.js';
import { rangeShape } from '../../server/facets/kinds/range/options.js';
import { termsOptions } from '../../server/facets/kinds/terms/options.js';
import { treeOptions } from '../../server/facets/kinds/tree/options.js';
import { facetSetOptions } from '../../server/standalone/facet-set.js';
import { facetOptions, partialOptions } from '../../server/standalone/options.js';

/** By the name of its type in options.ts. */
const SHAPES = {
  Router: { ...catalogOptions.shape, ...runtimeOptions.shape },
  RouterCall: { ...catalogOptions.shape, ...runtimeOptions.shape },
  Range: { ...commonShape, ...rangeShape },
  Terms: { ...commonShape, ...termsOptions.shape },
  Choices: { ...commonShape, ...choicesOptions.shape },
  Tree: { ...commonShape, ...treeOptions.shape },
  Pivot: { ...commonShape, ...pivotOptions.shape },
  Standalone: partialOptions.shape,
  AnyKind: facetOptions.shape,
  FacetSet: facetSetOptions.shape,
  EmbeddedFile: fileOptions.shape,
  EmbeddedRecords: recordsOptions.shape,
  // The transport fills this in, as a load has another.
  Engine: { ...connectionOptions.shape, deadline: z.int().default(DEFAULT_DEADLINE_MS) },
};

const api = new API();
afterAll(() => api.close());
const config = join(import.meta.dirname, 'tsconfig.json');
const { checker } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
const exported = checker.getExportsOfModule(checker.getSymbolOfSourceFile(join(import.meta.dirname, 'options.ts')));

/** The object of options that a schema holds, alone or in a list or a record, with the type that stands for it. */
function objectIn(schema, type) {
  const { def } = schema;
  const present = checker.getNonNullableType(type);
  if (def.type === 'object') return { schema, type: present };
  if (def.type === 'lazy') return objectIn(schema._zod.innerType, type);
  if (def.innerType ?? def.in) return objectIn(def.innerType ?? def.in, type);
  const item = def.element ?? def.valueType;
  const [index] = item ? checker.getIndexInfosOfType(present) : [];
  return index && objectIn(item, index.valueType);
}

/** `filled` is what the options around it come to when none is given. */
function* optionsOf(path, shape, type, filled, seen = new Set()) {
  for (const [name, schema] of Object.entries(shape)) {
    const symbol = checker.getPropertyOfType(type, name);
    const absent = schema.safeParse(undefined);
    yield {
      path: `${path}.${name}`,
      sentence: symbol && checker.getDocumentationCommentOfSymbol(symbol),
      stated: symbol && checker.getJsDocTagsOfSymbol(symbol).find((tag) => tag.name === 'default')?.text,
      isOptional: schema._zod.optin !== undefined,
      real: absent.data ?? filled?.[name],
    };
    // The keys of messages are no options, and conditions hold conditions.
    const inner = symbol && name !== 'messages' && objectIn(schema, checker.getTypeOfSymbol(symbol));
    if (!inner || seen.has(inner.schema)) continue;
    yield* optionsOf(`${path}.${name}`, inner.schema.shape, inner.type, absent.data, new Set([...seen, inner.schema]));
  }
}

const options = Object.entries(SHAPES).flatMap(([name, shape]) => {
  const type = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  return [...optionsOf(name, shape, type)];
});

/** A default is stated either as JSON or in words. */
function valueIn(stated) {
  try {
    return JSON.parse(stated);
  } catch {
    return undefined;
  }
}

describe('in the built types', () => {
  const pathsWhere = (isWrong) => options.filter(isWrong).map(({ path }) => path);

  it('options are found at every depth', () => {
    const deep = [
      'Router.input.columns.blanks',
      'Choices.choices.where.not',
      'Range.defaultRanges.label',
      'Engine.tls.ca',
    ];
    expect(pathsWhere(() => true)).toEqual(expect.arrayContaining([...deep, 'Router.url.urlParamsMapping.size']));
  });

  it('every option has a sentence', () => {
    expect(pathsWhere(({ sentence }) => !/\w.* .*\.$/s.test(sentence ?? ''))).toEqual([]);
  });

  it('every option that may be left out has a @default', () => {
    expect(pathsWhere(({ isOptional, stated }) => isOptional && !stated)).toEqual([]);
  });

  it("a @default is the schema's, and is in words only where the schema has no plain value", () => {
    const valued = options.filter(({ stated, real }) => valueIn(stated) !== undefined || real !== Object(real));
    expect(Object.fromEntries(valued.map(({ path, stated }) => [path, valueIn(stated)]))).toEqual(
      Object.fromEntries(valued.map(({ path, real }) => [path, real])),
    );
  });
});
