// The style sheet of the HTML report. It holds no text from a file.

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #eef0f3; --surface: #fff; --sunken: #f6f7f9; --line: #dde1e7; --ink: #1b2230; --muted: #5b6576;
  --accent: #2456d6; --medium: #835400; --medium-wash: #fdf3d7; --high: #bd2025; --high-wash: #fdecec;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1217; --surface: #191d25; --sunken: #1e232c; --line: #2d3440; --ink: #e3e7ee; --muted: #9ba6b7;
    --accent: #85abff; --medium: #efc264; --medium-wash: #3a3018; --high: #ff9491; --high-wash: #3f2023;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 90rem; margin: 0 auto; padding: 1.25rem; background: var(--page); color: var(--ink);
  font: 0.875rem / 1.45 system-ui, "Segoe UI", "Noto Sans", sans-serif; overflow-wrap: anywhere;
}
header { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: baseline; margin-bottom: 1rem; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; }
h1 { margin: 0; font-size: 1.375rem; }
h2 { margin: 0; padding: 0.75rem 1rem; font-size: 0.9375rem; }
p { margin: 0; }
p + p { margin-top: 0.375rem; }
i, small, header p, #none { color: var(--muted); font-style: normal; font-weight: 400; }
#none { padding: 2rem; text-align: center; }
.panels { display: flex; flex-wrap: wrap; gap: 1rem; }
.panels > * { flex: 1 1 30rem; min-width: 0; overflow-x: auto; }
.card { border: 1px solid var(--line); border-radius: 0.5rem; background: var(--surface); }
form > div { display: flex; flex-wrap: wrap; gap: 1rem 2rem; padding: 0 1rem 1rem; }
fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
legend, thead th { color: var(--muted); font-size: 0.75rem; font-weight: 600; }
legend { padding: 0.375rem 0; }
label { display: flex; gap: 0.5rem; align-items: center; min-height: 1.875rem; cursor: pointer; }
input { flex: none; margin: 0; accent-color: var(--accent); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.625rem 1rem; border-top: 1px solid var(--line); text-align: start; vertical-align: top; }
thead th { padding-block: 0.375rem; background: var(--sunken); white-space: nowrap; }
#counts :is(th, td) { padding-block: 0.3125rem; font-variant-numeric: tabular-nums; }
#counts tbody th { font-weight: 400; }
#counts tr > :not(:first-child) { padding-left: 0; text-align: end; }
#counts tfoot, #counts td:last-child { font-weight: 600; }
.file table { table-layout: fixed; }
.file thead th { position: sticky; top: 0; }
.file thead th:nth-child(1) { width: 9.5rem; }
.file thead th:nth-child(2) { width: 5.75rem; }
.file small { display: block; }
.file .state { margin-top: 0.25rem; }
.file .flag { margin: 0 0.25rem 0.25rem 0; }
.text { white-space: pre-wrap; }
code { padding: 0 0.25rem; border: 1px solid var(--line); border-radius: 0.25rem; background: var(--sunken); font-size: 0.8125rem; }
mark { background: var(--medium-wash); color: inherit; text-decoration: underline var(--medium); print-color-adjust: exact; }
mark[data-depth="2"] { background: color-mix(in srgb, var(--medium) 25%, var(--medium-wash)); text-decoration-style: double; }
mark[data-depth="3"] { background: color-mix(in srgb, var(--medium) 40%, var(--medium-wash)); text-decoration-style: wavy; }
mark:empty { padding: 0 0.125rem; border: 1px dashed var(--medium); }
.issue-number {
  display: inline-block; min-width: 1rem; padding: 0 0.1875rem; border-radius: 0.5rem; background: var(--medium); color: var(--surface);
  font-size: 0.6875rem; font-weight: 700; line-height: 1rem; text-align: center; user-select: none; print-color-adjust: exact;
}
sup.issue-number { display: inline; margin-inline: 1px; padding-inline: 0.25rem; }
.scope { display: block; color: var(--muted); }
.scope q { color: var(--ink); }
td bdi, td q { white-space: pre-wrap; }
[data-type] > bdi { display: block; }
.field { display: inline-block; margin-right: 0.5rem; }
.flag {
  display: inline-block; min-width: 1.5rem; padding: 0 0.25rem; border: 2px solid; border-radius: 0.3125rem;
  font-weight: 700; text-align: center; print-color-adjust: exact;
}
.state, .severity {
  display: inline-block; padding: 0.0625rem 0.5rem; border-radius: 1rem; background: var(--page);
  font-size: 0.75rem; font-weight: 500; print-color-adjust: exact;
}
[data-band="2"] .severity { background: var(--medium-wash); color: var(--medium); }
[data-band="3"] .severity { background: var(--high-wash); color: var(--high); }
@media screen and (max-width: 50rem) {
  body { padding: 0.75rem; }
  #counts tr > :not(:last-child) { padding-right: 0.375rem; }
  .file thead, .file td:empty { display: none; }
  .file :is(table, tbody) { display: block; }
  .file tr { display: grid; grid-template-columns: 1fr auto; padding: 0.5rem 0; border-top: 1px solid var(--line); }
  .file tr > * { padding-block: 0.25rem; border: 0; }
  .file tr > :nth-child(n + 3) { grid-column: 1 / -1; }
  .file small { display: inline; margin: 0 0.5rem; }
  .file tr > :nth-child(3) { color: var(--muted); }
}
@media print {
  body { background: none; }
  form { display: none; }
  tr { break-inside: avoid; }
}
`;
