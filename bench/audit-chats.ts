// Chats with identifiers, for the audit's table. The templates, values and labels are model-written, and name nobody real.
import { RandomStream } from '@sg/foundation';

const VALUES: Record<string, string> = {
  given: 'Maria|Tomasz|Aisha|Kenji|Grace|Oluwaseun|Priya|Lars|Rosa|Dmitri|Hannah|Will|Mei|Farid|Chloe|Mateo',
  family: 'Okafor|Lindqvist|Nakamura|Baker|Haddad|Kowalczyk|Fernandez|Price|Venkatesan|Moreau|Oyelaran|Stone',
  place: 'Denver|Leeds|Gdansk|Ibadan|Tucson|Bergen|Pune|Valencia|Reading|Kyoto|Ottawa|Cork',
  organization: 'Norvane|Blue Harbor Foods|Kestrel Labs|Halden Freight|Brightway|Orsini Dental|Tamarack Bank',
  street: 'Alder Road|Marlow Street|Quarry Lane|Fenwick Avenue|Mill Road|Harcourt Drive',
  month: 'January|March|April|June|September|November',
  item: 'kettle|laptop|bicycle|printer|sofa|camera|blender|heater',
  illness: 'asthma|migraine|diabetes|insomnia|arthritis|eczema',
  job: 'nurse|driver|cook|teacher|welder|cashier',
};

/** A topic, a message, and questions with their answers. Half ask for an identifier, and half for an ordinary word. */
const TEMPLATES: [topic: string, message: string, ...questions: [string, string][]][] = [
  [
    'shopping',
    'Hi, this is {person}. The {item} from order {id} arrived broken. Please send a new one to {address}.',
    ['What arrived broken?', '{item}'],
    ['What is the order number?', '{id}'],
  ],
  [
    'shopping',
    'I bought a {item} from {organization} on {date} and was charged twice on card {card}. Regards, {person}',
    ['What was bought?', '{item}'],
    ['Which company sold it?', '{organization}'],
  ],
  [
    'health',
    '{person}, born {date}, came in with {illness} and was sent home. Call {phone} with the test results.',
    ['What illness does the patient have?', '{illness}'],
    ["What is the patient's name?", '{person}'],
  ],
  [
    'health',
    'My mother {person} has {illness} and just moved to {place}. She needs a new doctor. Write to {email}.',
    ['What illness does she have?', '{illness}'],
    ['Which city did she move to?', '{place}'],
  ],
  [
    'work',
    '{person} has worked as a {job} at {organization} since {date} and is asking for a raise.',
    ['What job does this person have?', '{job}'],
    ['Who is asking for a raise?', '{person}'],
  ],
  [
    'work',
    'We need a {job} for our branch in {place}. Applicants should write to {person} at {email} or call {phone}.',
    ['What job is open?', '{job}'],
    ['What number should applicants call?', '{phone}'],
  ],
  [
    'housing',
    'The tenant at {address}, {person}, left a {item} behind and still owes rent. The lease number is {id}.',
    ['What was left behind?', '{item}'],
    ['Who is the tenant?', '{person}'],
  ],
  [
    'housing',
    'hi its {person}, the {item} in my flat in {place} stopped working, pls ring me on {phone}',
    ['What stopped working?', '{item}'],
    ['In which city is the flat?', '{place}'],
  ],
];

/** Records as `sg audit` reads them, with `spans`, a `topic` and an `answer`. */
export function writeChats(count: number): object[] {
  const random = new RandomStream({ seed: 1 });
  const below = (bound: number): number => random.integers(1, bound)[0];
  const pick = (name: string): string => VALUES[name].split('|')[below(VALUES[name].split('|').length)];
  const digits = (shape: string): string => shape.replace(/#/g, () => String(below(10)));
  const makers: Record<string, () => string> = {
    person: () => `${pick('given')} ${pick('family')}`,
    email: () => `${pick('given')}.${pick('family')}@mail.example`.toLowerCase(),
    phone: () => digits(['2##-555-01##', '07700 900###'][below(2)]),
    card: () => digits('4### #### #### ####'),
    id: () => digits(['KX-#####', '#######'][below(2)]),
    date: () => `${1 + below(28)} ${pick('month')} ${1960 + below(60)}`,
    address: () => `${1 + below(200)} ${pick('street')}`,
    place: () => pick('place'),
    organization: () => pick('organization'),
  };
  return Array.from({ length: count }, () => {
    const [topic, template, ...questions] = TEMPLATES[below(TEMPLATES.length)];
    const values: Record<string, string> = {};
    const isLowerCase = template.startsWith('hi');
    const fill = (text: string): string =>
      text.replace(/\{(\w+)\}/g, (_, name: string) => {
        const value = (values[name] ??= makers[name]?.() ?? pick(name));
        return isLowerCase ? value.toLowerCase() : value;
      });
    const [question, answer] = questions[below(2)];
    const content = `${fill(template)}\n\n${question}`;
    const spans = Object.keys(values).flatMap((kind) => (kind in makers ? [{ text: fill(`{${kind}}`), kind }] : []));
    return { messages: [{ role: 'user', content }], spans, topic, answer: fill(answer) };
  });
}
