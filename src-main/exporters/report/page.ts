/** The frame of a printable page. It holds all that it needs, and its policy forbids scripts and the network. */
import { markup, Markup } from './html.ts';

const STYLE = `
:root { --ink: #16262b; --muted: #55666b; --line: #d3dcde; --wash: #eef3f4; --main: #0f6b7a; --warm: #b85c00; --bad: #b3261e; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { background: var(--wash); color-scheme: light; }
body { margin: 0; color: var(--ink); font: 13px/1.45 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; }
article { max-width: 800px; margin: 24px auto; padding: 44px 52px; background: white; box-shadow: 0 1px 4px #0002; }
h1, h2, h3, p, ul, dl, dd, figure { margin: 0; }
h1 { font-size: 25px; line-height: 1.2; margin: 2px 0 4px; }
h1, dd, li, p, td.text { overflow-wrap: anywhere; }
h2 { font-size: 15px; margin: 22px 0 8px; padding-bottom: 4px; border-bottom: 2px solid var(--ink); break-after: avoid; }
h3 { font-size: 13px; margin: 14px 0 4px; break-after: avoid; }
h2 + p:not(:last-child) { break-after: avoid; }
p + table, p + ul, ul + p, table + p, .beside + p { margin-top: 8px; }
ul { padding-left: 18px; }
code { font: 11px ui-monospace, Consolas, monospace; }
.kind { color: var(--main); font-weight: 700; letter-spacing: 0.08em; text-transform: uppercase; font-size: 11px; }
.muted, dt, th, figcaption { color: var(--muted); }
.bad { color: var(--bad); }
.notice { margin-top: 12px; padding: 7px 12px; border-left: 4px solid var(--warm); background: #fdf3e4; }
.notice.bad { border-color: var(--bad); background: #fbeae8; }
.together, figure, tr, .facts div { break-inside: avoid; }
.tiles { display: grid; grid-template-columns: repeat(3, 1fr); gap: 8px; margin-top: 14px; }
.tiles div { padding: 9px 12px; background: var(--wash); border-radius: 4px; }
.tiles dd { font-size: 11.5px; color: var(--muted); }
.tiles dd.figure { font-size: 20px; font-weight: 700; color: var(--ink); }
table { width: 100%; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 6px; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
th { font-weight: 600; vertical-align: bottom; }
.number { text-align: right; }
td.number, td.short { white-space: nowrap; }
td.bar { width: 22%; vertical-align: middle; }
td.bar span { display: block; height: 8px; background: var(--main); }
tr.total { break-before: avoid; }
tr.total td { font-weight: 700; background: var(--wash); border-top: 1px solid var(--ink); }
.working { font-size: 12px; font-variant-numeric: tabular-nums; }
.working li:last-child { font-weight: 700; }
.beside { display: grid; grid-template-columns: 1fr 1fr; gap: 28px; align-items: start; }
.facts { font-size: 12px; }
.facts div { display: grid; grid-template-columns: 110px 1fr; gap: 8px; padding: 1.5px 6px; border-bottom: 1px solid var(--line); }
.settings { columns: 2; column-gap: 28px; }
.settings .facts { font-size: 11px; }
.settings .facts div { grid-template-columns: 55% 1fr; white-space: pre-line; }
svg { display: block; width: 100%; height: auto; font-size: 11px; }
svg text { fill: var(--muted); }
figcaption { margin-top: 4px; font-size: 11px; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; margin: 4px 0; padding: 0; list-style: none; font-size: 12px; }
.legend svg { display: inline; width: 20px; height: 14px; margin-right: 3px; vertical-align: -3px; }
@media screen and (max-width: 640px) {
  article { margin: 0 0 12px; padding: 20px 16px; overflow-x: auto; }
  .tiles, .beside { grid-template-columns: 1fr; }
  .settings { columns: 1; }
}
@media print {
  html { background: none; }
  article { max-width: none; margin: 0; padding: 0; box-shadow: none; }
  article + article { break-before: page; }
}`;

function printStyle(runId: number): string {
  const small = 'font: 10px system-ui, Helvetica, Arial, sans-serif; color: #55666b';
  return `
@page { margin: 14mm 15mm 16mm;
  @bottom-left { content: 'Curbsense run ${runId}. Simulated figures.'; ${small} }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${small} } }`;
}

/** Each article starts a new sheet of paper. */
export function* pageChunks(title: string, runId: number, articles: Iterable<Markup>): Generator<string> {
  yield markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE + printStyle(runId))}</style></head><body><main>\n`.text;
  for (const article of articles) yield `<article>${article.text}</article>\n`;
  yield '</main></body></html>\n';
}
