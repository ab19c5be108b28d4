import { expect, it } from 'vitest';
import { remark } from '../fixtures/show-spans';

const VALUES = {
  email: [
    "mark.o'brien+x@mail.example.co.uk",
    'zoë@bücher.example',
    'ada [at] example [dot] com',
    'ada%40example.com',
    'ada dot king at example dot com',
    'mark at gmail.com',
  ],
  url: [
    'https://example.com/a_(b)?q=Ada%20King&x=1#top',
    'www.example.org/team',
    'example.de',
    'postgres://u:pw@db/crm',
    'db.prod.internal',
  ],
  ip: ['192.0.2.44', '2001:db8::ff00:42:8329', 'fe80::1', '2001:0db8:0000:0000:0000:ff00:0042:8329'],
  phone: ['+1 (415) 555-0132 x12', '415.555.0132', '555-0132', '020 7946 0958', '+447700900123', '06 12 34 56 78'],
  date: [
    ...[
      '14 November 2005',
      'March 3rd',
      'Sept. 3, 2024',
      '2 and 3 May 1999',
      'October 2004',
      '2024-03-05T09:12:00Z',
      '4/9/57',
    ],
    ...[
      '04.01.1994',
      '1971',
      '1994-1996',
      '1883–84',
      'mid-1980s',
      '11.30 p.m.',
      '09:12',
      'third of May, nineteen eighty-four',
    ],
  ],
  address: [
    '221B Baker Street',
    '1600 Pennsylvania Ave NW, Suite 4',
    '12 elm street',
    'Hauptstraße 5',
    '12 rue des Lilas',
    'PO Box 12',
    'NW1 6XE',
    'K1A 0B1',
  ],
  // The second has a wrong check digit.
  card: ['4111 1111 1111 1111', '4111-1111-1111-1112', '3782 822463 10005'],
  iban: ['GB82 WEST 1234 5698 7654 32', 'DE89370400440532013000', 'DE89 3704 0044 0532 0130 00'],
  id: [
    '078-05-1120',
    'QQ 12 34 56 C',
    '12345/03',
    'INV-2024-001',
    '123e4567-e89b-12d3-a456-426614174000',
    '00:1a:2b:3c:4d:5e',
  ],
  key: [
    'sk-proj-abcDEF1234567890',
    'eyJhbGciOiJub25lIn0.eyJhIjoxfQ.c2ln',
    'q7Zp02LmX9vB4nT8rKd1Yw==',
    '-----BEGIN KEY-----\nabc\nthe\n-----END KEY-----',
  ],
  amount: [
    ...[
      '$5k',
      '€1.234,56',
      'EUR 5,000',
      '1 234 567 FRF',
      '4,500 Turkish liras',
      'two thousand five hundred dollars',
      '25%',
    ],
    ...[
      '3.5 km',
      'twelve years and six months',
      '45-year-old',
      '3 million',
      'half a million francs',
      'three to four months',
      '48 hours',
      'five working days',
      '35 Cypriot pounds',
    ],
  ],
};

it.each(Object.entries(VALUES).flatMap(([kind, values]) => values.map((value) => [value, kind])))(
  'finds %j whole, as %s',
  async (value, kind) => {
    const text = `we saw «${value}|${kind}», and left («${value}|${kind}»)`;
    expect(await remark(text)).toBe(text);
  },
);

it.each([
  'my password is «sunflower|key».',
  'PIN «4821|key» and cvv: «123|key»',
  '{"password": "«open the door|key»"}',
  'DB_PASSWORD=«letmein!|key»',
  'Authorization: Bearer «abc.def.ghi123|key»',
  'order #«42|id», username: «table|id», ask @«happy_days|id»',
  'aged «7|number», and she is «thirty-four|number»',
  'it reads «five five five one two|number»',
  'password: «correct horse battery|key»',
  'seed phrase: «one small step over the green hill made him rest for long|key»',
  'run it with --password «monkey|key» or -u «admin:dragon|key»',
  'ssh «rose@build-box|id», discord: «dark_knight|id», or «table#1234|id»',
  'aged «4, 7 and 12|number», and my son is «6|number»',
  'plots nos. «12|id», «13 and 45|number», at «51.5074, -0.1278|number»',
  'the password is «blue horse 42|key». Security answer: «pineapple|key»',
  'the door code is «19 44|key», and the sort code «20 45 77|id»',
  'reach me at «ada dot king at example dot com|email»',
  'it is spelled «S M I T H|id», that is «s-m-i-t-h|id», first name «a d a|id»',
  'it reads «five five five, one two, double three four|number»',
  'they charged me «89.99|amount», and my discord is "«shadow|id»"',
  'my password is too short, and the password is not working.',
  'my password is wrong, and token = get_token()',
])('goes by the label in %j', async (text) => {
  expect(await remark(text)).toBe(text);
});
