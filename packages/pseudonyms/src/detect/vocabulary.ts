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
  thank thanks that the their theirs them themselves then there therefore these they this those though through throughout thus to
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
  iterable iterables iterator iterators callable coroutine coroutines asyncio dataclass staticmethod classmethod inplace dtype
  auth conn db cls obj dirs nums cout cin endl iostream getter getters multiline pretrained subword vocab logger matcher
  mib gib serif bokeh photorealistic hyperrealistic surname cassation hmph erm name brand brain unique era oral naval tore
  abt prepend footer codec codecs schema schemas pathname modulo radix variadic backtick backticks minified
  programmatically allocator sublicense noninfringement tensor tensors rigidbody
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
  vlookup xlookup sumif sumifs countif countifs iferror torchvision posix ansi eof mime dpkg gcc cmake sku ngo sme apa cpr
  junit mockito axios sqlalchemy agile scrum kanban jira figma tableau
  usd eur gbp cad aud chf jpy inr cny uint32 float32 float64
`);

/** Given names that are dictionary words, and that Faker lacks. */
export const ALSO_GIVEN_NAMES = wordSet(`
  will may mark bill rob sue pat chuck skip chip rich drew art ray hope faith joy grace summer dawn august
  max min al oz neo len cliff heath glen brook cherry daisy fern hazel holly laurel lily myrtle opal petal robin rowan wren
  sage scarlet slate storm winter bunny candy ash ace cash lark dove gale merry rusty spike woody cole gray buster dash
  mercy honey pinky
`);

/** Dictionary words that are common surnames or well-known firms, and that the published lists lack. */
export const ALSO_OTHER_NAMES = wordSet(`
  long short small little young strong wise sharp swift good moody noble bright savage frost snow rain day knight page
  bird crow fox hawk lamb bull hare hart crane drake finch swan pike bass fields flowers waters rivers woods banks wells
  marsh moss bush branch wall gates church hall lane love power powers rice song sun moon park cross case wing
  lucky gift blessing favour promise meta visa gap target progressive notion shell slack stripe square zoom boots
  staples subway discover nationwide prudential orange total sprint spectrum discord steam unity snap lime bolt
`);

/** Well-known firms and teams whose names are ordinary words. `_` stands for a space. */
export const FIRM_NAMES = wordSet(`
  best_buy home_depot burger_king taco_bell pizza_hut dairy_queen olive_garden red_lobster five_guys whole_foods old_navy
  dollar_general dollar_tree family_dollar office_depot hobby_lobby general_motors general_electric general_mills
  state_farm capital_one western_union standard_chartered credit_suisse blue_cross red_cross salvation_army
  united_nations world_bank white_house red_bull under_armour north_face planet_fitness holiday_inn best_western
  four_seasons royal_mail virgin_media epic_games riot_games electronic_arts fox_news sky_news daily_mail wall_street
  silicon_valley times_square central_park middle_east real_madrid man_united man_city
`);

/** Dictionary words that are far more often names, even in lower case. */
export const MOSTLY_NAMES = wordSet(`
  bob tom matt ken nick jack hank dale dean ted ed ben dan sam jean amazon google twitter yahoo trump french dutch
  soviet acme
`);
