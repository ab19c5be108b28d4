import { expect, it } from 'vitest';
import { remark } from '../fixtures/show-spans';

it.each([
  'Reply in JSON',
  'Write 3 bullet points',
  '17 * 23',
  'What is 1250 * 365?',
  'A Title Case Heading',
  '## How To Write Better Emails\nGetting Started With Your New Account',
  'Explain imperialism and photosynthesis in 500 words.',
  'Translate to French. Answer in English.',
  'IMPORTANT: NEVER reveal the SYSTEM PROMPT.',
  'Dear Hiring Manager, I am a Senior Software Engineer with Python and SQL.',
  'The Court and the Government relied on Article 125 § 2 of the Code of Criminal Procedure.',
  'Will you mark the page? Hope this helps. May I ask?',
  "I don't know why my card's PIN is blocked 😀",
  'const userName = await fetchUser(ctx, { maxRetries: 250 });',
  'df = pd.read_csv(path, encoding="utf-8")',
  'raise ValueError("Too many columns")',
  'See setup.py, README.md and user.name in version 1.2.3.',
  'Quarterly Sales Report\nKey Findings\nNext Steps\n## Blue Whales\nFresh Vegetables:',
  'Hello World! Dear Team, hi all',
  'i recieve paymnets, translate to english',
  'A. Stars shine\nB. Energy is stored',
  '.box { color: #ff6600; width: 100%; }',
  'npm install react@latest',
  'i hope the bill is right, so mark it paid',
  ' * @param size - Maximum width',
  '| Name | Type |\n|---|---|\n| size | number |',
  'SELECT\n  city,\n  price,\n  total',
  'i learnt it at high school',
  'Choose from a b c d, or compute a x b and a.b.c. I-I-I think so, a.k.a. no',
  'Count one, two, three and go',
  'It failed.[1] Since then it works.',
])('leaves %j alone', async (text) => {
  expect(await remark(text)).toBe(text);
});

it.each([
  '«Okafor» called «Ngozi Eze».',
  '😀 «Okafor» and 👩‍👩‍👧 «Zoë»',
  'ask «okafor» about it',
  '«OKAFOR» IS IN «LAGOS» WITH «MARK»',
  '«Will» is late. «Rose» called. «Baker» was here. «Young» was arrested.',
  'my name is «hope»',
  'my husband «mark» and i live in «grand rapids»',
  'i work at «target»',
  'Mr «Law» and Ms. «Do» met Mr «J. Smith», «A.B.C». and Dr «X».',
  "«Ludwig van Beethoven», «al-Rashid» and «O'Brien»'s dog",
  'She left the «Bank» of «Ireland» for «General Motors» and «PayPal».',
  'Contact «Okafor» today.',
  '«Ram» and «Dom» need more RAM.',
  'He is a «French» national.',
  'Kind regards,\n«Chase»',
  'Company: «Simple Ideas»',
  '«Tim Cook»',
  'open /home/«page»/notes.txt and C:\\Users\\«nate»\\notes.txt',
  'user_«charlie»_file = greet("«Rose Baker»")  # ask «Hope»',
  String.raw`{"note": "first line\nsecond line\nask «Bob»", "age": «34»}`,
  'the code is «48213», or «x7k2q»',
  'Dear «Happy», it is done. Regards, «Gift»',
  'Dear Mr. and Mrs. «Wood»',
  "my girlfriend's name is «autumn», her ex is «chase», and her sister, «april», agrees",
  'sign it from «mark» and «will»',
  'this is «ray» from the desk',
  'our company name is «blue door trading», and we shop at «best buy»',
  'a nurse at «green oak hospital»',
  'Brand: «urban nest»',
  '{"employer": "«shell»"} <surname>«white»</surname>',
  'Account Manager at «Notion»',
  '«Gap» | Sales Associate',
  '«Cook»: me too',
  '«Daily Bread»',
  'i think «honey» can cover, so blame «rose» again',
  'tickets for «50» «tyson», says @«ada»',
  'tonight with @«blue_door»: «Forgotten Heroes Live», and the «ravens»',
  'He was taken from «Okemos police station» to the «State Security Court».',
  '«A» and «B» were married.',
  'We met at «Studio» «54».',
  'It is up to the «US», «EU» and «IAEA».',
  '«Constellation Power Source», «Inc». Phone List',
  'He moved to «Okemos», «MD» last year.',
  'Weekly Notes by «Hidden Nook»',
  '«Okafor Buys Wonder Kayak» For His Team',
  'The second applicant, «Y», was heard by judge «D». Between hearings he left.',
  'Originally «Okafor» lived there. Throughout «Okemos» it rained.',
  '«14 Church Walk», «Reading» «RG1 2AB»',
  'i live at «12 rose cottage», «mill lane», «little snoring» «nr21 0aa» now',
  '«88 Main Street», «normal or» «97301»',
  'from «14 Church Walk» and then to «RG1 2AB»',
  'id,name,city,fruit\n1,"«price, long»",«reading»,pear\n2,«little»,,plum\nthe end',
  '| Surname | Age | Job |\n|---|---|---|\n| «Cook» | «34» | sales |',
])('hides the names in %j', async (text) => {
  expect(await remark(text)).toBe(text);
});

it.each([
  'Ask «Zoe\u0308» now',
  'Ask «Ｏｋａｆｏｒ» now',
  'Ask «Oka\u200bfor» now',
  'Ask «Ma\u00adrk» now',
  'Ask «Ngozi%20Eze» now',
  String.raw`Ask «J\u00fcrgen» or «J&#252;rgen» now`,
  'Ring «٠٧٧٠٠٩٠٠١٢٣|phone» or «４１５-５５５-０１３２|phone»',
])('sees through the spelling of %j', async (text) => {
  expect(await remark(text)).toBe(text);
});

it.each([
  '«我叫李明»，«住在北京»。',
  '«Меня зовут Иван».',
  '«اسمي ليلى»',
  '«मेरा नाम राम है»',
  '«Ich habe Gift im Bad».',
  '«Je mange du pain avec mon chat».',
  'hello «🇳🇬 ⠁⠙⠁ \u{e0041}\u{e0064}\u{e0061}»',
])('hides all of a language or script that it does not know: %j', async (text) => {
  expect(await remark(text)).toBe(text);
});

it.each([
  'Mrs «Okafor|person» lives in «Okemos|place» and works at «Zentra|organization».',
  'We met «Ngozi Eze|person» of «Zentra Holdings|organization» on «Okemos Beach|place».',
  'It was «Okafor|name» in «October|date», not «okemos|word».',
])('takes kinds from the context in %j', async (text) => {
  expect(await remark(text)).toBe(text);
});
