// The rules are those of Microsoft's pages on naming, on JSON metadata and on the XML manifest.
import { readFileSync } from 'node:fs';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { describeFunctions, evaluate } from '../../src/index.ts';
import { excelFiles } from './files.ts';

const files = excelFiles();
const functionsIn = (language) => JSON.parse(files[`functions.${language}.json`]).functions;
const english = functionsIn('en-US');

describe('the metadata', () => {
  test('offers all that is added but the two functions that round', () => {
    const offered = english.map(({ name }) => name);
    const leftOut = describeFunctions().filter(({ name, added }) => added && !offered.includes(name));
    expect(leftOut.map(({ name }) => name)).toEqual(['T_DIST_NC', 'T_INV_NC']);
  });

  test('keeps the functions that saved workbooks call', () => {
    const each = (prefixes, suffixes) => prefixes.flatMap((prefix) => suffixes.map((suffix) => `${prefix}.${suffix}`));
    const older = `NCF_DIST NCP_TO_ETA F_TO_ETASQUARED ETASQUARED_TO_F ETA_TO_F F_TO_NCP ETA_TO_COHENF COHENF_TO_ETA
      OMEGASQ_FROM_ETASQ P_TO_NCP FIND_NCPS FIND_CRITICAL_F`;
    const names = [
      ...each(['T', 'F', 'CHISQ', 'BETA'], ['DIST.NC', 'DIST.NC.RT', 'INV.NC', 'INV.NC.RT', 'NCP']),
      ...each(['T', 'F', 'CHISQ'], ['POWER', 'SAMPLESIZE', 'EFFECT']),
      ...each(['COHEND', 'ETASQ', 'OMEGASQ', 'COHENW'], ['CONFINT']),
      'TOLERANCE.FACTOR',
      ...older.split(/\s+/),
    ];
    expect(english.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });

  test('has legal names and ids, which no function of Excel has in English or German', () => {
    const taken = readFileSync(new URL('../../src/testing/function-names.tsv', import.meta.url), 'utf8').split(/\s/);
    for (const { id, name } of english) {
      expect(id).toMatch(/^[A-Z][A-Z\d.]{2,}$/);
      expect(name).toMatch(/^\p{L}[\p{L}\d._]{2,127}$/u);
      expect(name).not.toMatch(/^([A-Z]{1,3}\d+|R\d*C\d*)$/);
      expect(taken.filter((other) => other === id || other === name)).toEqual([]);
    }
    expect(new Set(english.map(({ id }) => id)).size).toBe(english.length);
  });

  test('has ids under whose stored form Reckoner finds the functions', () => {
    for (const { id, name, parameters } of english) {
      const args = parameters.map((_, index) => index + 0.5).join();
      expect(evaluate(`=_xldudf_${id.replaceAll('.', '_')}(${args})`)).toEqual(evaluate(`=${name}(${args})`));
    }
  });

  test('has optional parameters last, and none named twice', () => {
    for (const { parameters } of english) {
      const optional = parameters.map((parameter) => parameter.optional);
      expect(optional).toEqual(optional.toSorted());
      expect(new Set(parameters.map(({ name }) => name.toUpperCase())).size).toBe(parameters.length);
    }
  });

  test.each(['de-DE', 'ja-JP'])('differs in %s by the descriptions alone', (language) => {
    const bare = (functions) => JSON.stringify(functions, (key, value) => (key === 'description' ? undefined : value));
    expect(bare(functionsIn(language))).toBe(bare(english));
    const summaryIn = (functions) => functions.find(({ name }) => name === 'T.POWER').description;
    expect(summaryIn(functionsIn(language))).not.toBe(summaryIn(english));
  });
});

describe('the manifest', () => {
  const manifest = new DOMParser({ onError: onErrorStopParsing }).parseFromString(files['manifest.xml'], 'text/xml');
  const all = (tag) => [...manifest.getElementsByTagName(tag)];
  const childrenOf = (element) => [...element.childNodes].flatMap(({ tagName }) => tagName ?? []).join(' ');

  test("has its elements in the schema's order, and no namespace for the functions", () => {
    expect(childrenOf(manifest.documentElement)).toBe(
      'Id Version ProviderName DefaultLocale DisplayName Description SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides',
    );
    expect(childrenOf(all('Host')[1])).toBe('Runtimes AllFormFactors');
    expect(all('ExtensionPoint').map(childrenOf)).toEqual(['Script Page Metadata']);
  });

  test('has a GUID, a version of 1 or more, and descriptions within the limit', () => {
    expect(all('Id')[0].textContent).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
    expect(all('Version')[0].textContent).toMatch(/^[1-9]\d{0,4}(\.\d{1,5}){3}$/);
    const [description] = all('Description');
    const texts = [
      description.getAttribute('DefaultValue'),
      ...all('Override').map((each) => each.getAttribute('Value')),
    ];
    expect(texts.map(({ length }) => length > 0 && length <= 250)).toEqual([true, true, true]);
  });

  test('defines each resource that it uses, and runs the functions in the page of the shared runtime', () => {
    const used = all('*').flatMap((element) => element.getAttribute('resid') ?? []);
    expect(new Set(used)).toEqual(new Set(all('bt:Url').map((url) => url.getAttribute('id'))));
    const [runtime] = all('Runtime');
    expect(runtime.getAttribute('lifetime')).toBe('long');
    expect(runtime.getAttribute('resid')).toBe(all('Page')[0].firstChild.getAttribute('resid'));
  });

  test("points each language to that language's metadata", () => {
    expect(all('bt:Override').map((each) => [each.getAttribute('Locale'), each.getAttribute('Value')])).toEqual([
      ['de-DE', '{{address}}functions.de-DE.json'],
      ['ja-JP', '{{address}}functions.ja-JP.json'],
    ]);
  });
});
