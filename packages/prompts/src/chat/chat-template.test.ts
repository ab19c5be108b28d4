import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasPython, runPython } from '../../../../testing/python';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { CHATML } from '../../../../testing/toy-tokenizer';
import { ChatTemplate } from './chat-template';

const user = (content) => ({ role: 'user', content });
const textFrom = (runs, isWanted) => runs.flatMap(({ text, source }) => (isWanted(source) ? text : [])).join('');
const clear = ({ runs }) => textFrom(runs, (source) => source === 'template');

describe('ChatTemplate', () => {
  it.each([
    '{{ messages[0].content | upper }}',
    '{{ messages | tojson }}',
    '{{ messages }}',
    '{{ messages[0] | string }}',
    '{{ [messages[0].content] | trim }}',
    '{{ messages[0].content | capitalize }}',
    "{{ '' ~ [messages[0].content] ~ (messages[0].content == 'a') }}",
    "{{ ('' + messages[0].content) | replace('x', 'y') }}",
    "{% for word in messages[0].content.split(' ') %}{{ word }}{% endfor %}",
    '{% set kept %}{{ messages[0].content }}{% endset %}{{ kept | trim }}',
    '{% macro show() %}{{ messages[0].content }}{% endmacro %}{{ show() }}',
    "{% set ns = namespace(x='') %}{% set ns.x = messages[0].content %}{{ ns.x }}",
    "{{ [messages[0].content, ''] | join('') }}",
    "{{ 'x'.replace('x', messages[0].content) }}",
    '{{ messages[0].content[1:] }}{{ messages[0].content | length }}',
    '{{ missing | default(messages[0].content) }}',
    '{% for key, value in messages[0].items() %}{{ value if key != "role" }}{% endfor %}',
  ])('keeps content private through %s', (source) => {
    const rendered = new ChatTemplate(`<${source}>`.replace('<{', '< {')).render([user('my secret')]);
    expect(rendered.text.toLowerCase()).toContain('secret');
    expect(clear(rendered)).toBe('< >');
  });

  it.skipIf(!hasPython)("reads line ends and strips text as Python's Jinja does", () => {
    const lines =
      "{% for m in messages %}\n  {% if true %}\n{{ m.role + ':\n' }}\n{{ m.content }}\n{% endif %}\n{% endfor %}\nend\n";
    const strips = [' | trim', " | trim('x')", '.strip()', '.lstrip()', '.rstrip()', ".strip('\\n')", ".lstrip('x😀')"];
    const sources = [
      ...['\n', '\r\n', '\r'].map((end) => lines.replaceAll('\n', end)),
      ...strips.map((strip) => `[{{ messages[0].content${strip} }}]`),
    ];
    const edge = fc.string({ unit: fc.constantFrom(...' \r\n\x1C\x85\xA0\uFEFFx😀😁'), maxLength: 3 });
    const contents = fc.sample(fc.tuple(edge, edge), { seed: 1, numRuns: 60 }).map((ends) => ends.join('hi'));
    const expected = runPython(
      `from jinja2 import Environment
templates = map(Environment(trim_blocks=True, lstrip_blocks=True).from_string, given['sources'])
result = [[t.render(messages=[dict(role='user', content=c)]) for c in given['contents']] for t in templates]`,
      { sources, contents },
    );
    sources.forEach((source, i) => {
      const rendered = contents.map((content) => new ChatTemplate(source).render([user(content)]));
      expect(rendered.map(({ text }) => text)).toEqual(expected[i]);
      expect(new Set(rendered.map(clear))).toEqual(new Set([i < 3 ? 'user:\n\n\nend' : '[]']));
    });
  });

  it.skipIf(!hasPython)("prints, compares and counts as Python's Jinja does", () => {
    const values = [
      true,
      null,
      0,
      1.5,
      '',
      '0',
      "it's 😀",
      'hELLO',
      [],
      [1, 'a\n', null],
      {},
      { a: [false], b: '"\'\\\x85é' },
    ];
    const sources = [
      ...['v', 'v | string', 'v | trim', "'a' ~ v", 'v | capitalize', 'v is iterable', 'v is not iterable'],
      ...['v == 0', "v != ''", 'v == []', 'v == missing', 'v == true', "v == [1, 'a\\n', none]"],
      ...['v | length if v is iterable', 'missing | length', 'missing | trim', 'tools is none', 'documents is defined'],
    ].map((expression) => `[{{ ${expression} }}]`);
    sources.push('{% for call in missing if call %}a{% else %}b{% endfor %}');
    const expected = runPython(
      `from jinja2 import Template
result = [[t.render(v=v, tools=None, documents=None) for v in given['values']] for t in map(Template, given['sources'])]`,
      { sources, values },
    );
    const render = (source) =>
      values.map((v) => new ChatTemplate(source).render([user('')], { variables: { v } }).text);
    expect(sources.map(render)).toEqual(expected);
  });

  it('takes a null field of a message as absent', () => {
    const template = new ChatTemplate('{{ messages[0].name }}:{{ messages[0].content }}');
    expect(template.render([{ ...user('a'), name: null }]).text).toBe(':a');
  });

  it('hides template text that content has stripped', () => {
    const rendered = new ChatTemplate("{{ 'abc'.strip(messages[0].content) }}").render([user('a')]);
    expect([rendered.text, clear(rendered)]).toEqual(['bc', '']);
  });

  it('refuses output that it cannot follow', () => {
    const template = new ChatTemplate('{% filter upper %}a {{ messages[0].content }}{% endfilter %}');
    expect(() => template.render([user('b')])).toThrow(/hides which part is private/);
  });

  it('refuses free-text roles, images, and parts that the template would drop', () => {
    const template = new ChatTemplate(CHATML);
    expect(() => template.render([{ role: 'Zoë', content: 'x' }])).toThrow(/unknown role/);
    expect(() => template.render([user([{ type: 'image_url' }])])).toThrow(/not text/);
    expect(() => template.render([])).toThrow(/no messages/);
    expect(() => template.render([user('x')], { tools: [{ name: 'f' }] })).toThrow(/leave out the tools/);
    expect(() => template.render([user('x')], { variables: { messages: [] } })).toThrow(/set by the toolkit/);
    expect(() => new ChatTemplate('{{ messages[0].content }}').render([user('a'), user('b')])).toThrow(/messages\[1\]/);
    expect(() => new ChatTemplate('{% if %}')).toThrow(/not valid Jinja/);
  });

  it('never quotes the chat in an error', () => {
    const template = new ChatTemplate("{{ raise_exception('Bad: ' + messages[0].content) }}");
    expect(() => template.render([user('secret')])).toThrow(/refused the chat\. /);
  });
});

describe.skipIf(!hasReferenceData)('real templates', () => {
  const read = (...path) => readFileSync(referencePath('hf-configs', ...path), 'utf8');
  const cases = hasReferenceData ? Object.entries(JSON.parse(read('chat_template_cases.json'))) : [];
  const tokensOf = (name) =>
    ({
      llama3: { bos_token: '<|begin_of_text|>' },
      gemma: { bos_token: '<bos>' },
      phi3: { eos_token: '<|endoftext|>' },
      deepseek: { bos_token: '<｜begin▁of▁sentence｜>', eos_token: '<｜end▁of▁sentence｜>' },
    })[name] ?? { bos_token: '<s>', eos_token: '</s>' };

  it.each(cases)('renders %s as Python does', (name, { template: source, cases: examples }) => {
    const template = new ChatTemplate(source, { specialTokens: tokensOf(name) });
    for (const {
      messages,
      add_generation_prompt: addGenerationPrompt,
      reasoning_effort: effort,
      ...wanted
    } of examples) {
      const variables = effort === 'off' ? { enable_thinking: false } : effort ? { reasoning_effort: effort } : {};
      const render = () => template.render(messages, { addGenerationPrompt, variables });
      if (wanted.raises) {
        expect(render).toThrow(wanted.error);
        continue;
      }
      const { text, runs } = render();
      expect(text).toBe(wanted.expected);
      messages.forEach(({ content }, i) => {
        if (!content.includes('</think>')) expect(textFrom(runs, (from) => from === i).trim()).toBe(content.trim());
      });
    }
  });

  it.each(cases)('shows the same words in the clear whatever is said, with %s', (name, { template: source }) => {
    const template = new ChatTemplate(source, { specialTokens: tokensOf(name) });
    const chat = ([a, b, c]) => [user(a), { role: 'assistant', content: b }, user(c)];
    const unit = fc.constantFrom(' ', '\n', 'user', '<|im_end|>', '[/INST]', '"', 'é', '😀', '</s>', '\uFDD0');
    const content = fc.string({ unit }).map((text) => `${text}x${text}`);
    const expected = clear(template.render(chat(['a', 'b', 'c'])));
    fc.assert(
      fc.property(
        fc.tuple(content, content, content),
        (contents) => clear(template.render(chat(contents))) === expected,
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  it.each(['Qwen3-0.6B', 'Qwen2.5-0.5B-Instruct', 'Llama-3.2-1B-Instruct', 'Llama-3.1-8B-Instruct', 'qwen3_5'])(
    'keeps tools, calls, results and reasoning private with %s',
    (name) => {
      const source = Object.fromEntries(cases)[name]?.template ?? read(name, 'chat_template.jinja');
      const call = { type: 'function', function: { name: 'ZZname', arguments: '{"ZZkey": 7654321}' } };
      const messages = [
        { role: 'system', content: 'ZZsystem' },
        user([{ type: 'text', text: 'ZZask' }]),
        { role: 'assistant', content: null, tool_calls: [call] },
        { role: 'tool', content: 'ZZresult' },
        { role: 'assistant', content: '<think>\nZZthought\n</think>\n\nZZanswer' },
      ];
      const tools = [{ type: 'function', function: { name: 'ZZtool', parameters: { ZZfield: 1234567 } } }];
      const rendered = new ChatTemplate(source).render(messages, { tools });
      for (const word of 'system ask name key result thought answer tool field'.split(' '))
        expect(rendered.text).toContain(`ZZ${word}`);
      expect(clear(rendered)).not.toMatch(/ZZ|7654321|1234567/);
      expect(textFrom(rendered.runs, (from) => from !== 'template')).not.toContain('<|');
    },
  );
});
