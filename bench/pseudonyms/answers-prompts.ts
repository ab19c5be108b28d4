/** Requests whose answer must repeat some values. A model wrote them, and nobody in them exists. */
export const COPYING_PROMPTS: { prompt: string; values: string[] }[] = [
  [
    'Repeat this sentence exactly: Chidi Okafor lives in Enugu and was born on 8 April 1987.',
    'Chidi Okafor',
    'Enugu',
    '8 April 1987',
  ],
  [
    'Write one sentence telling Mrs Lindqvist that her order 48213 arrives on March 3, 2027.',
    'Lindqvist',
    '48213',
    'March 3, 2027',
  ],
  [
    'List the e-mail address and phone number in this note: Reach Priya at priya.nair@fernhill.org or 415-867-5309.',
    'priya.nair@fernhill.org',
    '415-867-5309',
  ],
  [
    'Fix the grammar: Yesterday Tomasz Wieczorek go to Gdansk and pay $1,250 for a piano.',
    'Tomasz Wieczorek',
    'Gdansk',
    '1,250',
  ],
  [
    'Who signed the lease, and when? Text: The lease was signed by Amara Nwosu on 2024-11-05.',
    'Amara Nwosu',
    '2024-11-05',
  ],
  [
    'Turn this into JSON with the keys name, city and account: Hiro Tanabe, of Sendai, has the account 77401926.',
    'Hiro Tanabe',
    'Sendai',
    '77401926',
  ],
  ['Write a two-line thank-you note from Beatriz to Dr Halloran.', 'Beatriz', 'Halloran'],
  ['Make this more polite: Kwame, send the 340 boxes to Veltrix by 12 June.', 'Kwame', '340', 'Veltrix', '12 June'],
  [
    'What is the IBAN in this message? Please pay Ingrid Solberg at DE89 3704 0044 0532 0130 00 today.',
    'DE89 3704 0044 0532 0130 00',
  ],
  [
    'Put this in the past tense: Yusuf Demirel flies from Izmir to Tbilisi with Marguerite.',
    'Yusuf Demirel',
    'Izmir',
    'Tbilisi',
    'Marguerite',
  ],
  [
    'Give the address and the name in one line: The parcel is for Oksana Hrytsenko, who lives at 27 Larkspur Road.',
    'Oksana Hrytsenko',
    '27 Larkspur Road',
  ],
  [
    'Which server failed, and who reported it? Log: The server 10.42.7.19 failed, as reported by Devraj.',
    '10.42.7.19',
    'Devraj',
  ],
  [
    'Write a one-sentence reminder for Mr Abernathy of his appointment with Dr Quiroga on 21 September.',
    'Abernathy',
    'Quiroga',
    '21 September',
  ],
  [
    'Copy the link and the ticket number from this: See https://help.corvane.net/t/5521 about ticket HX-20418.',
    'https://help.corvane.net/t/5521',
    'HX-20418',
  ],
  [
    'Shorten this sentence: It is the case that Noor Rahimi, who is aged 62, has worked for Brantwood since 1998.',
    'Noor Rahimi',
    '62',
    'Brantwood',
    '1998',
  ],
  ['Who owes money to whom, and how much? Text: Ferreira owes Kowalczyk $8,400.', 'Ferreira', 'Kowalczyk', '8,400'],
].map(([prompt, ...values]) => ({ prompt, values }));
