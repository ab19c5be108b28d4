import { anyOf, type Pattern } from './pattern';

const { raw } = String;
const DIGIT = /\d/;

const MONTH = anyOf(`
  jan(?:uary)? feb(?:ruary)? mar(?:ch)? apr(?:il)? may june? july? aug(?:ust)? sep(?:t|tember)? oct(?:ober)? nov(?:ember)?
  dec(?:ember)?
`);
const ONES = anyOf('one two three four five six seven eight nine');
const NUMBER_WORD = anyOf(`
  ${ONES} zero ten eleven twelve (?:thir|four|fif|six|seven|eigh|nine)teen (?:twen|thir|for|fif|six|seven|eigh|nine)ty
  hundred thousand million billion
`);
const SPELLED = raw`${NUMBER_WORD}(?:(?:[ -]| and )${NUMBER_WORD}){0,12}\b`;
const FIRST_NINE = anyOf('first second third fourth fifth sixth seventh eighth ninth');
const ORDINAL = anyOf(`
  (?:twenty|thirty)[-\\x20]${FIRST_NINE} ${FIRST_NINE} tenth eleventh twelfth (?:thir|four|fif|six|seven|eigh|nine)teenth
  twentieth thirtieth
`);
const DAY = raw`\d\d?(?:st|nd|rd|th)?`;
const YEAR = raw`(?:\d{4}|'\d\d|(?:nineteen|twenty|two thousand(?: and)?) ${SPELLED})`;
const THEN_YEAR = raw`(?:\.?,?\s{1,2}(?:of )?${YEAR})`;

const FIGURE = raw`\d{1,15}(?:[,.']\d{1,6}| \d{3}(?!\d)){0,6}`;
const NUMBER = raw`(?:(?<![\w.,])${FIGURE}(?:(?: ?- ?| to )${FIGURE})?|\b(?:half an? (?=\w{3,4}ion|thous))?${SPELLED}(?: (?:to|or) ${SPELLED})?)(?: and a half)?`;
const SCALE = raw`(?: ?(?:thousand|million|billion|trillion|lakhs?|crores?|bn|mn|k|m|b)\b)?`;
const SYMBOL = raw`[$£€¥₹₽₺₩₪₴₦₫฿¢]`;
/** Today's currencies, less those whose code is a common word, and those that the euro and revaluations replaced. */
const CURRENCY_CODE = anyOf(`
  ${Intl.supportedValuesOf('currency')
    .filter((code) => !/^(?:ALL|TOP|CUP|PEN|MAD|SOS|BOB|GEL|MOP|PHP|RSA)$/.test(code))
    .join(' ')}
  DEM FRF ITL ATS ESP NLG BEF GRD PTE FIM TRL ROL RUR PLZ SKK SIT BGL YTL TL DM RMB BTC ETH Rs\\.?
`);
const CURRENCY_NAME = anyOf(`
  dollars? bucks euros? pounds?(?:_sterling)? quid cents? pence yen yuan rupees? francs? liras? lire lei levs? leva
  zlotys? złotys? ro?ubles? hryvni?as? kron(?:a|e|er|or) korunas? crowns forints? kunas? dinars? dirhams? pesos? pesetas
  marks schillings drachmas? guilders escudos litai lati tolars manats? laris? drams shekels? rand naira reais grand usd eur gbp
`);
const MEASURE = anyOf(`
  (?:square_|sq\\.?_?|cubic_)?(?:(?:kilo|centi)?met(?:re|er)s?|km|m|feet|ft|miles?) hectares? acres? kg kilo(?:gram)?s?
  grams? mg lbs? ton(?:ne)?s? lit(?:re|er)s? cm per_?cent
`);
const PERIOD = raw`(?:(?:working|business|calendar) )?(?:year|yr|month|week|day|hour|decade)s?`;

/** Dates and times of day. */
export const DATE_PATTERNS: readonly Pattern[] = [
  {
    kind: 'date',
    needs: DIGIT,
    regex:
      /(?=\d)(?<![\d./-])(?:\d{4}([./-])\d\d?\1\d\d?(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:?\d\d)?)?|\d\d?([./-])\d\d?\2\d{4}|\d\d?([/-])\d\d?\3\d\d|\d\d\.\d\d\.\d\d|\d\d?\/\d{4}|\d\d\/\d\d|(?<=\b(?:on|by|due|until|from|since) )\d\d?\/\d\d?|(?:1\d|20)\d\d(?: ?- ?(?:1\d|20)|-)\d\d)(?![./-]?\d)/g,
  },
  {
    kind: 'date',
    regex: new RegExp(
      raw`\b(?:(?:${DAY}(?:(?:, | and | to | ?- ?)${DAY}){0,4}\.?(?:\s{1,2}(?:day )?(?:of )?)?|${ORDINAL} (?:day )?of )${MONTH}\b${THEN_YEAR}?|\d\d?[/-]?${MONTH}[/-]?\d{2,4}|${MONTH}\.?\s{1,2}(?:the )?(?:${DAY}(?: ?- ?${DAY})?|${ORDINAL})\b${THEN_YEAR}?|${MONTH}${THEN_YEAR})\b`,
      'gi',
    ),
    accept: (value) => !/^(?:may|march) [a-z]+$|^\d\d? may$/.test(value),
  },
  {
    kind: 'date',
    regex: /\b(?:in|since|until|last|next|early|late) (?<value>may|march|august)\b(?! (?:be|have|not)\b)/g,
  },
  {
    kind: 'date',
    needs: DIGIT,
    regex:
      /(?<![\w:.[])(?:(?:\d\d?(?:[:.]\d\d)?(?: and | to | ?- ?))?\d\d?(?:[:.]\d\d){0,2} ?[ap](?:\.m\.|\.?m\b)|\d\d?:\d\d(?::\d\d)?(?![\d\]]))|\b(?:mid-)?(?:1\d|20)\d0'?s\b|\b(?:mid-|(?:spring|summer|autumn|fall|winter|early|late|end|beginning) (?:of )?)(?:1\d|20)\d\d\b/gi,
  },
  {
    kind: 'date',
    regex: new RegExp(
      raw`\b(?:nineteen|twenty) (?=\w+(?:ty|teen)\b)${SPELLED}|\b(?:\d\d?(?:st|nd|rd|th)|${ORDINAL})[ -]century`,
      'gi',
    ),
  },
];

/** Sums of money, measures, durations and ages. The unit is part of the value. */
export const AMOUNT_PATTERNS: readonly Pattern[] = [
  {
    kind: 'amount',
    needs: DIGIT,
    regex: new RegExp(
      raw`(?:(?:\b[A-Z]{1,2})?${SYMBOL}|\b(?=[A-Z]{2}|Rs)${CURRENCY_CODE}) ?${FIGURE}(?:-${FIGURE})?(?:[KMB]\b|${SCALE})`,
      'g',
    ),
  },
  {
    kind: 'amount',
    needs: DIGIT,
    regex: new RegExp(
      raw`(?<![\w.,])(?:${FIGURE}${SCALE} ?(?:${SYMBOL}(?! ?\d)|${CURRENCY_CODE}\b)|(?!100 ?%)\d{1,3}(?:[.,]\d{1,4})? ?%(?! ?\d|;))`,
      'g',
    ),
  },
  {
    kind: 'amount',
    regex: new RegExp(
      raw`${NUMBER}(?:${SCALE} ?(?:(?:new )?(?:\w{2,12}(?:ish|an|ss|ch|iot|ese|ek)|US|United States|Hong Kong|New Zealand) )?${CURRENCY_NAME}|[ -]?${MEASURE}|[ -]?(?:year|yr|month|week)s?[ -]old| ?y\/?o| years of age| ?${PERIOD}(?:'?(?:,| and) ${NUMBER} ${PERIOD}){0,2}(?! (?:plan|trip|itinerary))|-(?:year|month|(?:week|day|hour)(?= (?:period|term|time|sentence|detention|deadline|delay)))| (?:thousand|million|billion|trillion|lakhs?|crores?)|k)\b`,
      'gi',
    ),
    accept: (value) => !/^one day$|^[a-z]+[km]$|^[48]k$/i.test(value) || /week$/i.test(value),
  },
  // A sum without its currency.
  {
    kind: 'amount',
    needs: /\d[.,]\d\d/,
    regex:
      /\b(?:charg|pa[iy]|cost|owe|refund|bill|spen[dt]|price|balance|fee|total)\w{0,4}(?: (?:me|us|him|her|them|you|of|is|was))?:? (?<value>\d\d?[.,]\d\d)\b(?![.,]\d)/gi,
  },
  {
    kind: 'number',
    regex: new RegExp(
      raw`\b(?:aged?["']?(?: of| is| ?[:=])?|i'?m|i am|s?he(?: is|'s| was)|who is|turn(?:ed|ing|s))(?: |(?<=[:=]))(?<value>\d\d?\b(?:(?<=aged[ \d]{2,3})(?:(?:, | and )\d\d?\b){1,8})?|(?!one\b)${SPELLED})(?![%/:]|[.,]\d)`,
      'gi',
    ),
  },
  // An age beside a name, or with a sex: "Ada, 34," and "(34F)".
  {
    kind: 'number',
    needs: DIGIT,
    regex:
      /\b\d(?:\d(?=[,)])(?<=\b[A-Z][a-z]{1,20}(?:, | \()\d\d)|(?=[,)])(?<=\b(?:son|daughter) [A-Z][a-z]{1,20}(?:, | \()\d)|\d[MF]\b)/g,
  },
  {
    kind: 'number',
    needs: DIGIT,
    regex:
      /\b(?:son|daughter|child|kid|wife|husband|mother|father|mom|mum|dad|brother|sister|applicant|patient)(?: \w{2,20})? (?:is|was) (?:then |now |only )?(?<value>\d\d?)\b(?![%/:]|[.,]\d)/g,
  },
  // A long number in words, such as one that is read out digit by digit.
  {
    kind: 'number',
    regex: new RegExp(
      raw`\b${NUMBER_WORD}(?:(?:[ -]|, | and )(?:(?:double|triple) )?(?:${NUMBER_WORD}|oh)){2,40}\b`,
      'gi',
    ),
    // "one, two, three" is counting.
    accept: (value) => !/^\w+(?:, \w+){1,2}(?: and \w+)?$/.test(value),
  },
];
