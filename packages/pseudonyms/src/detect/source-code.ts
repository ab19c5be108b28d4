// Tells source code from prose, line by line. A fence alone proves nothing, since prompts quote letters in fences too.

/** One line of a text. */
export interface Line {
  text: string;
  start: number;
  /** The stretches that are source code, outside strings and comments, as starts and ends in turn. */
  code: readonly number[];
  /** Whether it is a line of code, or a comment near one. */
  isTechnical: boolean;
}

const CODE_LINE = new RegExp(
  [
    String.raw`^\s{0,40}(?:import [\w{*"'.]+(?:$|[,;.]| as | from | \w+[, ])|from [\w.]+ import |(?:export |async |public |private |static )*(?:def|class|function|func|fn|interface|const|let|var|void|int) \w+ ?[(:={<;]|(?:public|private|protected) [^ ]{1,80} [^ ]{1,80};|Dim \w+ As |package [\w.]+;|using [\w.]+;)`,
    String.raw`^\s{0,40}(?:#include|# {0,8}(?:define|undef|ifn?def|pragma) \w|#(?:if|else|elif|endif)\b|(?:typedef|extern) \w+ |template ?<|(?:struct|enum|namespace) \w+ ?(?:$|[{;]))`,
    String.raw`^\s{0,40}(?:SELECT|FROM|WHERE|INSERT INTO|UPDATE|DELETE FROM|CREATE TABLE|(?:LEFT |INNER )?JOIN|GROUP BY|ORDER BY) `,
    String.raw`^\s{0,40}[\w.[\]'"$]{1,80} [-+*:]?= \S|^\s{0,40}[\w.]{1,80}\(|^\s{2,40}(?:return|if|for|while|elif|raise|except|with|else|try)\b[^.]{0,200}$`,
    // A tag with an attribute, a rule of CSS, a command, and a frame of a stack trace.
    String.raw`^\s{0,40}(?:<[\w:]{1,40} [\w:-]{1,40}=["'{]|<!DOCTYPE |[a-z-]{3,40}: ?[-#\d.][^;]{0,80};$|(?:\$ )?(?:sudo|apt-get|npx|(?:npm|pnpm|yarn|pip3?|apt|brew|conda) (?:i|install|add|run)) |File "[^"]{1,300}", line \d|at [\w.$<>]{1,200} ?\(\S{1,200}:\d)`,
    String.raw`[\w)] ?\{\s{0,8}$|\);\s{0,8}$(?<=\w\(.{0,200})|\) ?=> |[\w>]\(\)| [=!]==? | = new |\w\.\w{1,40}\(|std::`,
  ].join('|'),
);
/** Enough for a line that stands near code, unless it has `WORDS`. */
const CODE_MARKS = /\w[([]|[={}]|;\s{0,8}$|::|->|\w_\w|<\/\w/;
const WORDS = /(?:\b[A-Za-z]+,? ){5}|\b[A-Z][a-z]+ [A-Z][a-z]+\b/;
const SENTENCE = /(?:\b[a-z]+,? ){7}/;
const COMMENT = /^\s{0,40}(?:\/?\*|\/\/|#|"""|>>> )/;
const CODE_FENCE =
  /^\s{0,8}```(?:py|python|[jt]sx?|javascript|typescript|java|c|cpp|c\+\+|cs|csharp|go|rust|php|ruby|kotlin|swift|sql|html|css|sh|bash|shell|lua|r)\s?$/i;
/** Strings, comments, the text between tags, and code in backticks. */
const QUOTED =
  /"[^"]{0,4000}"?|(?<!\w{2})'[^']{0,4000}'?|`[^`]{0,4000}`?|(?:\/\/|\/\*|#(?!include|(?:if|else|elif|endif)\b| {0,8}(?:define|undef|ifn?def|pragma) )|-- ).*|(?<=[\w"'/]>)[^<>]{1,4000}/g;

const LONGEST_CODE_LINE = 400;
/** For how many lines a line of code vouches. */
const REACH = 12;
const NO_CODE: readonly number[] = [];

function boundsOf(text: string, pattern: RegExp): number[] {
  const bounds: number[] = [];
  for (const { 0: found, index } of text.matchAll(pattern)) bounds.push(index, index + found.length);
  return bounds;
}

function isCode(text: string, isNearCode: boolean): boolean {
  if (text.length > LONGEST_CODE_LINE) return false;
  const isPlain = CODE_LINE.test(text);
  if (!isPlain && (!isNearCode || COMMENT.test(text))) return false;
  const bare = text.replace(QUOTED, '');
  return isPlain ? !SENTENCE.test(bare) : CODE_MARKS.test(bare) && !WORDS.test(bare);
}

/** The lines of a text, with the source code in each. */
export function readLines(whole: string): Line[] {
  let start = 0;
  let reach = 0;
  return whole.split('\n').map((text) => {
    const line = { text, start, code: NO_CODE, isTechnical: false };
    start += text.length + 1;
    if (text === '') return line;
    if (text.includes('```') && text.length < 24) reach = CODE_FENCE.test(text) ? REACH : 0;
    else if (isCode(text, reach > 0)) {
      line.code = [0, ...boundsOf(text, QUOTED), text.length];
      line.isTechnical = true;
      reach = REACH;
    } else {
      if (text.includes('`')) line.code = boundsOf(text, /`[^`"']{1,200}`/g);
      line.isTechnical = reach > 0 && COMMENT.test(text);
      if (!line.isTechnical) reach--;
    }
    return line;
  });
}

/** The words of the source code in `lines`, as they are spelt. */
export function wordsOfCode(lines: readonly Line[]): Set<string> {
  const words = new Set<string>();
  for (const { text, code } of lines) {
    for (let i = 0; i < code.length; i += 2) {
      for (const word of text.slice(code[i], code[i + 1]).match(/[A-Za-z][A-Za-z\d]+/g) ?? []) words.add(word);
    }
  }
  return words;
}
