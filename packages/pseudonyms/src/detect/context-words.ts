// Words that say something about their neighbours. All are in lower case.
import { wordSet } from './vocabulary';

/** What stands before a person's name, and stays readable. */
export const TITLES = wordSet(`
  mr mrs ms miss mx dr prof professor sir dame madam madame mme mlle herr frau rev reverend judge doctor officer
  sergeant sgt capt captain lt lieutenant col colonel detective inspector constable senator sen president governor
  mayor uncle aunt auntie messrs
`);

/** Titles that are no ordinary words, so that a name follows in any case. */
export const SURE_TITLES = wordSet('mr mrs mx dr prof mme mlle herr frau messrs');

/** Words whose full stop ends no sentence. */
export const ABBREVIATIONS = wordSet(
  'mr mrs ms mx dr prof rev sgt capt lt col gen sen rep gov st mt ft v vs cf messrs',
);

/** Words that a person's name often follows. */
export const BEFORE_PERSON = wordSet(`
  dear hi hello hey thanks regards sincerely cheers named called wife husband son daughter brother sister mother father
  mom mum dad friend boss colleague coworker manager partner girlfriend boyfriend cousin niece nephew neighbor neighbour
  roommate landlord patient im cc attn signed ex fiance fiancee grandma grandpa grandson granddaughter classmate
  teammate supervisor therapist bestie
`);

/** Words that open or close a letter. */
export const GREETINGS = wordSet('dear hi hello hey regards sincerely cheers');

/** Whom a greeting addresses without a name, in the singular. */
export const ADDRESSEES = wordSet(`
  world all friend colleague folk guy team student parent member reader diary valued assistant bot chat people
  doctor professor customer user sir madam support family
`);

/** Verbs that a name often stands before. */
export const AFTER_NAME = wordSet(`
  said says told tells asked asks wrote writes replied announced argued claimed stated reported thinks thought wants
  wanted lives lived works worked died called phoned emailed texted joined hired owes met came went sent gave agreed
  founded sued acquired bought sold admitted denied appealed complained testified
`);

/** Whether a word may be the verb of a subject just before it. */
export function mayBeVerb(word: string): boolean {
  return AFTER_NAME.has(word) || /^(?:is|was|has|had|did|does|will|would|can|[a-z]{3,}(?:ed|[^sui]s))$/.test(word);
}

/** Verbs whose object is often a person. */
export const TAKE_PERSON = wordSet('tell told ask asked call email text meet met invite remind thank contact cc with');

/** Words after which a word that is also a name is meant as the word: "the baker", "I hope". */
export const BEFORE_ORDINARY_USE = wordSet(`
  a an the my your his its our their this these those no any some each every many few i we you they he she it not
`);

/** Words that follow a verb: "Mark the page", "Will you come". */
export const AFTER_VERB = wordSet(`
  the a an this that these those it you i we they he she my your our their me us them all each be not there
`);

/** The small words inside names, as in "Ludwig van Beethoven". */
export const PARTICLES = wordSet(
  'van von de der den del della di da dos das du la le el al bin ibn ben ter ten y zu af bint abu',
);

/** Words that open the name of a place. */
export const PLACE_OPENERS = wordSet(`
  new north south east west northern southern eastern western upper lower port fort lake mount mt saint st cape
`);

/** Words that end the name of a place. */
export const PLACE_ENDINGS = wordSet(`
  street st road rd avenue ave lane drive boulevard blvd square park city town village county province district region
  state states kingdom republic island islands bay beach lake river valley mountain mountains hill hills falls springs
  heights creek coast sea ocean harbor harbour bridge airport station
`);

/** Words that make a name an organisation's. */
export const ORGANIZATION_WORDS = wordSet(`
  inc ltd llc llp plc gmbh ag corp corporation co company group holdings partners associates industries technologies
  solutions systems services consulting labs studios bank university college school academy institute hospital clinic
  court tribunal ministry department council commission committee agency authority association foundation society union
  board bureau directorate party church club fc prison airlines airways hotel restaurant cafe motors insurance capital ventures trust
`);

/** What may follow a firm's name after a comma. */
export const LEGAL_FORMS = wordSet('inc ltd llc llp plc gmbh corp');

/** The postal codes of the states, provinces and territories of the United States and Canada. */
export const STATE_CODES = wordSet(`
  al ak az ar ca co ct de dc fl ga hi id il in ia ks ky la me md ma mi mn ms mo mt ne nv nh nj nm ny nc nd oh ok or pa pr
  ri sc sd tn tx ut vt va wa wv wi wy ab bc mb nb nl ns nt nu on pe qc sk yt
`);

/** Nouns that end a name even in lower case, as in "Okemos prison". */
export const NAME_ENDINGS = wordSet(`
  inc ltd llc plc street road avenue station park county bay district province region village island islands river lake
  valley mountain beach airport hospital clinic prison court university college school academy campus museum hotel
  restaurant cafe church mosque bank center centre
`);

/** Words that are usual in headings and labels. */
export const HEADING_WORDS = wordSet(`
  title heading header case summary overview background context conclusion result method goal objective scope purpose
  key main point idea tip task topic theme plan report review update status progress issue problem challenge risk
  benefit feature detail fact term rule guide outline draft letter essay story scene character plot lesson unit test exam
  quiz exercise practice study resource source reference link work career skill experience interest award hobbies profile
  personal language course role job responsibilities duties strength weakness budget cost revenue expense profit price
  market target audience strategy growth trend impact outcome process tool input output format style tone agenda item
  list week weekly month monthly quarterly annual final current future short long common basic advanced further
  save submit search sign log setting change request response message error warning notice alert order payment
  policy procedure standard requirement feedback comment thought follow need care health safety time day year
  very end great nice perfect well merry
  start started usage install installation example note return argument parameter greeting invoice receipt
`);

/** Words that end the title of a law or document. */
export const DOCUMENT_WORDS = wordSet(`
  act code convention protocol rules regulations regulation directive constitution agreement policy law statute
`);

/** Words that end the name of a subject, a form or a job, as in "Supply Chain Management", and seldom that of a firm. */
export const TOPIC_ENDINGS = wordSet(`
  management processing learning analysis strategy strategies theory method methods methodology model models framework
  assessment evaluation planning testing training optimization optimisation detection recognition prediction regression
  classification implementation integration configuration installation validation authentication collection
  summary description overview introduction conclusion statement report reports letter form sheet note notes order request
  invoice receipt certificate plan list rate ratio cost costs value price number type types format mode size level
  status usage requirements responsibilities skills experience details instructions settings questions examples tests
  objectives goals features benefits structure cycle process function functions algorithm interface diagram
  manager associate assistant specialist analyst coordinator supervisor representative technician engineer employer
`);

/** Words after which a short number or a letter is a reference, as in "Article 34" and "option B". */
export const REFERENCE_WORDS = wordSet(`
  article articles art section sections rule rules paragraph paragraphs para paras chapter clause page pages line lines
  step figure fig table appendix annex schedule part option plan type grade level class version item question exhibit
  phase vitamin column row protocol status error port http rfc iso top
`);

/** Words that take a capital as roles, fields or parts of a document. A name that is made only of them passes. */
export const GENERIC_WORDS = wordSet(`
  court courts government governments convention commission chamber grand section sections article articles rule rules
  protocol registrar registry agent president vice deputy judge judges applicant applicants respondent claimant plaintiff
  defendant appellant petitioner contracting state states party parties committee board company client customer
  contractor employee employer tenant landlord buyer seller supplier vendor licensee licensor agreement contract act law
  code constitution chapter paragraph clause schedule annex appendix exhibit part figure table page step question answer
  option note example first second third fourth fifth former general prosecutor attorney counsel secretary minister prime
  senior junior lead chief head principal executive assistant associate manager director officer engineer developer
  analyst designer consultant specialist coordinator administrator supervisor representative intern scientist architect
  technician accountant nurse teacher professor owner founder editor writer hiring team staff sir madam
  software data product project program marketing sales business operations finance financial accounting human resources
  technical technology information engineering science sciences computer machine learning artificial intelligence
  development management administration research design quality assurance support service success account digital web
  security network analysis analytics economics mathematics physics chemistry biology psychology history arts bachelor
  master masters degree diploma certified registered full stack graphic content social media
  internet god christmas easter halloween thanksgiving mom dad mum
  monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays thursdays fridays saturdays sundays
  mon tue tues wed thu thur thurs fri am pm
  subject phone fax email mobile address name date total amount regards sincerely best kind warm morning afternoon evening good happy birthday
  system prompt license copyright true false optional callable iterable error string object array function promise boolean number type class file user
`);

/** Languages, which pass where they name a language and not a person's origin. */
export const LANGUAGES = wordSet(`
  english french spanish german italian portuguese dutch russian chinese mandarin cantonese japanese korean arabic hindi
  turkish polish swedish norwegian danish finnish greek hebrew latin vietnamese thai indonesian ukrainian czech romanian
  hungarian persian urdu bengali
`);

/** Labels that other things than a name follow too. */
export const LOOSE_LABELS = wordSet(`
  name to from contact owner user assignee reviewer maintainer sender recipient customer client employee manager by
`);

/** Labels of a field that holds a name, with the name's kind. */
export const FIELD_LABELS: ReadonlyMap<string, 'person' | 'place' | 'organization'> = new Map([
  ...[...LOOSE_LABELS, ...wordSet('surname firstname lastname fullname author cc attn patient signed')].map(
    (label) => [label, 'person'] as const,
  ),
  ...[...wordSet('city town location country address hometown birthplace')].map((label) => [label, 'place'] as const),
  ...[...wordSet('company employer organization organisation school university brand')].map(
    (label) => [label, 'organization'] as const,
  ),
]);

/** Words that often open a sentence just before a name, and are no part of it. */
export const OPENERS = wordSet(`
  ask tell call email contact meet met invite remind write send give help let see saw visit try use get make take find
  show add create explain describe compare list summarize summarise translate draft imagine suppose note check join
  love like welcome sorry today yesterday tomorrow tonight later soon next last well still perhaps unlike regarding
  using including according following dear regards cheers congratulations install run open read pay thank
  click press select refund schedule book cancel confirm notify inform message text phone forward reply answer assign remove delete update
  review introduce congratulate greet hire interview analyze analyse generate provide rewrite research discuss consider
  customer client patient user student employee applicant
`);

/** Short words that take capitals for stress or in code, and are seldom initials. */
export const STRESSED_WORDS = wordSet(`
  get put set new big bad top end add use old way day yes lot hot try run key max min sum avg log lol omg wtf btw fyi ps tip
  best worst real love free same exact full whole entire first last next following correct right wrong original
`);
