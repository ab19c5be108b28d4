import type { Estimate } from '../statistics';
import { html, Markup, type Content } from './markup';

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #d0d7de }
small, .aside { color: #57606a }
td small, th small { display: block; font-weight: normal }
.wide { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 0.875rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid #e6e9ed; text-align: right; vertical-align: top }
th:first-child { text-align: left }
td small { white-space: nowrap }
figure { margin: 1rem 0 }
.verdict { margin: 0.75rem 0; padding: 0.6rem 1rem; border-left: 6px solid var(--tone); background: #f6f8fa; break-inside: avoid }
.verdict h3 { margin: 0; font-size: 1rem }
.verdict p { margin: 0.25rem 0 0 }
.verdict strong { color: var(--tone); text-transform: uppercase }
.grave { --tone: #b3261e }
.serious { --tone: #9a5b00 }
.neutral { --tone: #57606a }
.sample { display: grid; grid-template-columns: minmax(6rem, 15rem) 1fr; gap: 0.3rem 1rem; padding: 0.75rem 0; margin: 0; border-bottom: 1px solid #e6e9ed; font-size: 0.875rem }
.sample dt { color: #57606a }
.sample dd { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: isolate }
.sample img { width: 100%; image-rendering: pixelated }
.sample .prose { white-space: normal }
.sample .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem; white-space: normal }
.text { white-space: pre-wrap; unicode-bidi: isolate }
.values { margin: 0; padding: 0; list-style: none; columns: 18rem }
.headline { font-size: 1.25rem; font-weight: 600; margin: 1rem 0 }
mark { background: #ffd8d3; color: inherit; text-decoration: underline #b3261e }
.clear { color: #57606a; font-style: italic }
`;

/** A whole page. Its policy lets it run no script and fetch nothing. */
export function page(title: string, body: Content): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <style>
          ${new Markup(STYLE)}
        </style>
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          ${body}
        </main>
      </body>
    </html> `.source;
}

/** A table cell's content: a value above its interval. */
export function withInterval(estimate: Estimate | undefined, format: (value: number) => string): Content {
  if (!estimate) return 'not measured';
  const { value, interval } = estimate;
  return html`${format(value)}<small>${interval.map(format).join(' to ')}</small>`;
}
