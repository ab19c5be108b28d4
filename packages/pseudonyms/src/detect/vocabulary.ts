// Words that the published lists lack or misplace. All are in lower case.

/** The words of a list that is written with spaces and line ends between them. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Words that carry grammar. A capital does not make one a name. */
export const FUNCTION_WORDS = wordSet(`
  a about above across after against all along also although am among an and another any anyone anything are around as
  at be because been before behind being below beside besides between beyond both but by can cannot could despite did do
  does doing during each either else even ever every everyone everything few for from further had has have having he
  hence her here hers herself him himself his how however i if in inside instead into is it its itself just many maybe
  me might more moreover most much must my myself neither never no nobody none nor not nothing now of off on once only
  onto or other others our ours ourselves out over per please shall she should since so some someone something such than
  thank thanks that the their theirs them themselves then there therefore these they this those though through thus to
  too toward towards under unless until up upon us versus very via vs was we were what whatever when whenever where
  whereas whether which while who whom whose why with within without would yes yet you your yours yourself
  im ive dont doesnt didnt cant wont isnt arent wasnt werent couldnt shouldnt wouldnt havent hasnt aint youre theyre
  didn doesn isn aren wasn weren couldn shouldn wouldn hasn hadn thats whats theres hes shes ok okay hi hello hey dear etc furthermore meanwhile
`);

/** Informal words, abbreviations and recent words. */
export const EXTRA_WORDS = wordSet(`
  lol lmao lmfao rofl omg wtf btw imo imho idk tbh smh fyi pls plz thx thanx ty np nvm irl af ur ya yall yeah yep yup
  nope nah gonna wanna gotta kinda sorta dunno lemme gimme cuz coz bc tho thru til haha hahaha hehe hmm hmmm huh ugh um
  umm uh oh ooh ah aw aww wow yay oops bro dude alot bout rt dm ppl bday congrats luv ll ve re nt st nd rd th em ca wo
  eg ie cf al et ibid viz approx dept est misc info intro max min avg qty ref refs pp vol fig para paras nos ext tel
  fax attn cc bcc fwd fw ps pm inc ltd co corp inter alia facto jure hoc ex se bona fide prima facie officio
  mutatis mutandis vice versa non pre anti multi semi sub de un mid neo pseudo meta micro macro mini bio eco cyber
  kg km cm mm ml mg lb lbs oz ft mph hr hrs mins sec secs ms kb mb gb tb px hz khz mhz ghz kw kwh
  email emails online offline website websites webpage internet blog blogs podcast podcasts app apps smartphone wifi
  login logins logout signup username usernames passcode chatbot chatbots dataset datasets workflow workflows startup
  startups ecommerce fintech crypto cryptocurrency cryptocurrencies blockchain cybersecurity onboarding roadmap webinar
  influencer influencers hashtag hashtags emoji emojis selfie vlog gameplay roleplay storyline storylines backstory
  mindset skillset healthcare wellbeing timeframe timeline timelines impactful scalable scalability actionable analytics
  contactless topup cashback coworker coworkers teamwork anime manga covid coronavirus resume cafe fiance fiancee naive
  cliche math maths tech admin config repo backend frontend fullstack runtime plugin plugins embeddings tokenizer
  async boolean integer string null undefined true false const enum struct init args stdin stdout stderr localhost
  counterparty counterparties timesheet tradeoff tradeoffs rainforest yrs govt gf bf heh sry fave
  py md sh rb rs cs htm exe dll ini cfg env src lib tmp usr srv std exp var dir pkg
  elif str len sys msg pos val cmd dev dict tuple tuples attr attrs param params kwargs argv ctx idx ptr fs fd
  isinstance hasattr getattr setattr printf typeof typedef extern ifdef ifndef endif readonly namespace webhook webhooks
  realtime formatter linter linting br td tr img tbody thead href div ul nav btn naïve façade cliché clichés filmmaking
  foo baz lorem ipsum todo readme changelog illuminate stateless observable buffered pdfs
  monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays thursdays fridays saturdays
  sundays mon tue tues wed thu thur thurs fri christmas xmas easter halloween thanksgiving god
`);

/** Formats, languages, tools and abbreviations that say nothing about who wrote a text. No companies are among them. */
export const TECHNICAL_TERMS = wordSet(`
  json jsonl yaml yml toml xml html xhtml css scss csv tsv pdf docx xlsx pptx txt png jpg jpeg gif svg webp mp3 mp4 wav
  markdown latex ascii unicode utf utf8 utf16 base64 regex regexp sql nosql mysql postgres postgresql sqlite mongodb redis
  graphql grpc api apis sdk cli gui ui ux ide url urls uri uuid http https ftp ssh ssl tls tcp udp dns ip ipv4 ipv6 vpn
  lan dhcp smtp cors csrf jwt oauth oauth2 sso ldap crud orm mvc oop dom ajax npm npx pnpm pip git docker dockerfile
  kubernetes k8s nginx linux unix ubuntu debian macos ios android windows bash powershell vba python python3 javascript
  typescript js ts jsx tsx java kotlin golang php perl matlab scala haskell lua csharp cpp nodejs node react vue angular
  nextjs django fastapi laravel jquery tailwind bootstrap webpack vite eslint numpy scipy pandas matplotlib seaborn
  sklearn scikit pytorch tensorflow keras opencv cuda jupyter tkinter pygame selenium pytest excel powerpoint photoshop
  wordpress devops saas etl ci cd ai ml nlp llm llms gpt chatgpt lstm rnn cpu cpus gpu gpus ram rom ssd usb os pc pcs
  tv dvd gps sms mms led lcd hd vr iot qr nfc bluetooth sha sha1 sha256 md5 aes rsa rgb rgba wasm esm cjs commonjs ecmascript
  es5 es6 ast nan id ids pin atm atms iban cvv cvc otp ssn dob vat gdp roi kpi kpis okr okrs seo crm erp b2b b2c mvp faq
  faqs cv ceo cfo cto coo vp hr qa pr asap eta rsvp diy tldr nda gdpr swot stem gpa phd mba bsc msc dna rna mri ecg hiv
  adhd ptsd bmi iq co2 h2o utc gmt iso rpg npc fps q1 q2 q3 q4 s3 ec2 x86 x64 i18n int8 int16 int32 int64 uint8
  junit mockito axios sqlalchemy agile scrum kanban jira figma tableau
  usd eur gbp cad aud chf jpy inr cny uint32 float32 float64
`);

/** Given names that are dictionary words, and that Faker lacks. */
export const ALSO_GIVEN_NAMES = wordSet(`
  will may mark bill rob sue pat chuck skip chip rich drew art ray hope faith joy grace summer dawn august
  max min al oz neo len
`);

/** Dictionary words that are far more often names, even in lower case. */
export const MOSTLY_NAMES = wordSet(`
  bob tom matt ken nick jack hank dale dean ted ed ben dan sam jean amazon google twitter yahoo trump french dutch
  soviet acme
`);
