import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CloakNoiseLayer, DiffusionCloak, PatchCloakNoiseLayer } from '@sg/noise-layers';
import { backboneType } from '@sg/hf-transformers';
import { describe, expect, it } from 'vitest';
import { declaredParameters } from '../testing/declared-parameters';
import { referencePath } from '../testing/reference-data';
import { toyModel } from '../testing/toy-deployment';

const root = join(import.meta.dirname, '..');
const page = readFileSync(join(root, 'docs/python-names.md'), 'utf8');
const spans = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, span]) => span);
const cells = (section) =>
  section
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').slice(1, -1));
const [rules, names] = page.split('## Names').map(cells);
const rows = names.map(([python, ours, where, difference]) => ({
  python: spans(python),
  ours: spans(ours),
  where: spans(where)[0],
  difference: difference.trim(),
}));

/** Fields show only on an instance. */
const model = toyModel();
const instances = {
  BaseNoiseLayer: new CloakNoiseLayer(),
  CausalLM: model,
  DiffusionCloak: new DiffusionCloak({
    transformerType: backboneType(model.config),
    config: model.config,
    scale: [0, 1],
  }),
  PatchCloakNoiseLayer: new PatchCloakNoiseLayer({ colorChannels: 1, patchSize: 2 }),
};

/** The names that `exported` lacks. A bare name after `Class.member` may be another member of that class. */
function absent(exported, listed) {
  let owner;
  const isMember = (name) =>
    [exported[owner], exported[owner]?.prototype, instances[owner]].some((holder) => holder && name in holder);
  return listed.filter((name) => {
    if (!name.includes('.')) return !(name in exported || isMember(name));
    owner = name.split('.')[0];
    return !(owner in exported && isMember(name.split('.')[1]));
  });
}

it('exports every name that the table lists, from the package that it names', async () => {
  const offered = rows.filter(({ ours }) => ours.length > 0);
  expect(offered.length).toBeGreaterThan(50);
  for (const { ours, where } of offered) {
    const exported = await import(join(root, 'packages', where.replace('@sg/', ''), 'src/index.ts'));
    expect(absent(exported, ours), where).toEqual([]);
    expect(absent(exported, [`${ours[0]}X`, `${ours[0].split('.')[0]}.invented`])).toHaveLength(2);
  }
});

it('explains every name that has no counterpart', () => {
  expect(rows.filter(({ ours, difference }) => ours.length === 0 && !difference)).toEqual([]);
});

const spec = referencePath('../spec');

describe.skipIf(!existsSync(spec))("against the Python library's reference pages", () => {
  const read = (folder, isWanted) =>
    readdirSync(folder, { recursive: true })
      .filter(isWanted)
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .join('\n');
  const documented = (...patterns) => {
    const text = read(spec, (name) => name.endsWith('.txt'));
    return [...new Set(patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, name]) => name)))];
  };

  it('lists every class, function, method and property', () => {
    const headings = documented(
      /^(\w+)\(/gm,
      /^(\w+)\s+(?:¶|Bases:|(?:cached\s+)?property|dataclass|classmethod|staticmethod)/gm,
      /^((?:[A-Z][a-z]+){3,})$/gm,
    );
    const notNames = /^(tensor|cached|property|writable|dataclass|(class|static|abstract)method|\w+Error)$/;
    const listed = new Set(
      [...rows.flatMap(({ python }) => python), ...rules.flatMap(([python]) => spans(python))].map((name) =>
        name.split('.').at(-1),
      ),
    );
    expect(headings).toEqual(expect.arrayContaining(['blockwise_dct', 'ParameterMapBuilder', 'target_layer']));
    expect(headings.filter((name) => !notNames.test(name) && !listed.has(name))).toEqual([]);
  });

  it('takes every parameter in its counterpart, in camelCase, or names it on the page', () => {
    const packages = new Set(rows.flatMap(({ where }) => where?.replace('@sg/', '') ?? []));
    const parametersOf = declaredParameters([...packages].map((name) => join(root, 'packages', name, 'src')));
    const counterparts = new Map(
      rows.flatMap(({ python, ours }) => python.map((name, i) => [name, (ours[i] ?? ours[0])?.split('.')[0]])),
    );
    const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    const checked = [];
    const missing = new Set();
    for (const file of readdirSync(spec).filter((name) => name.endsWith('.txt'))) {
      const text = readFileSync(join(spec, file), 'utf8');
      // A method belongs to one of the classes that its page names.
      const classes = [...new Set(text.match(/\b[A-Z]\w+/g))].filter((name) => counterparts.get(name));
      for (const [, name, list] of text.matchAll(/^(\w+)\((\n[^]*?\n\)(?!,)|.*)/gm)) {
        const own = parametersOf(counterparts.get(name));
        const taken = own.size > 0 ? [own] : classes.map((owner) => parametersOf(counterparts.get(owner)));
        for (const [, parameter] of list.matchAll(/(?:^|,)\s*([a-z]\w*): [A-Za-z(]/g)) {
          checked.push(parameter);
          if (taken.some((names) => names.has(camelCase(parameter))) || spans(page).includes(parameter)) continue;
          missing.add(`${name}(${parameter})`);
        }
      }
    }
    expect(checked).toContain('inverse_l2_power_law_exponent_of_decay');
    expect([...missing]).toEqual([]);
    // An option of another function, or a word of a comment, does not count.
    expect([...parametersOf('maskedKlDivergence')].sort()).toEqual([
      'attentionMask',
      'inputLogits',
      'logTarget',
      'options',
      'targetLogits',
    ]);
  });
});
