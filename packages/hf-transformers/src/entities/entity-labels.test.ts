import { expect, it } from 'vitest';
import { readLabel } from './entity-labels';

it.each([
  ['B-PER', 'person', true],
  ['I-LOC', 'place', false],
  ['E-ORG', 'organization', false],
  ['S-GPE', 'place', true],
  ['U-PERSON', 'person', true],
  ['L-DATE', 'date', false],
  ['b-corporation', 'organization', true],
  ['I-GIVENNAME', 'person', false],
  ['B-EMAIL_ADDRESS', 'email', true],
  ['IP_ADDRESS', 'ip', false],
  ['I-TELEPHONENUM', 'phone', false],
  ['I-SOCIALNUM', 'id', false],
  ['PERCENT', 'amount', false],
  ['B-MISC', 'name', true],
  ['LABEL_3', 'name', false],
])('reads %s as a %s', (label, kind, begins) => {
  expect(readLabel(label)).toEqual({ kind, begins });
});

it('lets only O pass', () => {
  expect(readLabel('O')).toBeUndefined();
  expect(readLabel('OTHER')?.kind).toBe('name');
});
