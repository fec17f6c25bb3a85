/** For the screen, a phone, and A4 or Letter paper. */
export const STYLE = `
:root { --ink: #1d2823; --soft: #5b6861; --rule: #d9dedb; --green: #1f6b50; --tint: #f0f5f2; color-scheme: light; }
* { box-sizing: border-box; }
html { background: #e9edea; }
body { max-width: 920px; margin: 24px auto; padding: 48px 56px; background: #fff; color: var(--ink);
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; box-shadow: 0 1px 6px #0002;
  overflow-wrap: break-word; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
header p { margin: 0; color: var(--soft); }
header .kind { color: var(--green); font-size: .8em; font-weight: 700; letter-spacing: .12em; text-transform: uppercase; }
header .kind time { float: right; color: var(--soft); font-weight: 400; letter-spacing: 0; text-transform: none; }
h1 { margin: .1em 0 .15em; font-size: 2em; line-height: 1.2; }
h2 { margin: 2em 0 .7em; padding-bottom: .25em; border-bottom: 2px solid var(--green); font-size: 1.25em; }
h3 { margin: 1.4em 0 .4em; font-size: 1em; }
h2, h3, h2 + p { break-after: avoid; }
p { margin: .6em 0; }
.note, figcaption, footer { color: var(--soft); font-size: .85em; }
.note { margin: .3em 0; break-before: avoid; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5em, 1fr)); gap: .7em; margin: 1.5em 0; }
.cards p { margin: 0; padding: .7em .9em; border-radius: 6px; background: var(--tint); color: var(--soft); font-size: .85em; line-height: 1.35; }
.cards b { display: block; margin-bottom: .1em; color: var(--ink); font-size: 1.55em; white-space: nowrap; }
aside { margin: 1em 0; padding: .5em 1em; border-left: 4px solid #c98a00; background: #fdf7e7; font-size: .88em; }
aside h3 { margin: .2em 0; }
ul { margin: .3em 0; padding-left: 1.2em; }
li { margin: .25em 0; break-inside: avoid; }
figure { margin: 1.2em 0; break-inside: avoid; }
figure img, figure > svg { display: block; max-width: 100%; height: auto; margin: 0 auto .4em; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 1.6em; align-items: center; break-inside: avoid; }
.pair > * { min-width: 0; }
.table { margin: 1em 0 .6em; overflow-x: auto; }
.short, tr, dl, aside { break-inside: avoid; }
table { width: 100%; border-collapse: collapse; font-size: .88em; font-variant-numeric: tabular-nums; }
th, td { padding: .3em .55em; border-bottom: 1px solid var(--rule); vertical-align: top; }
th { border-bottom-color: var(--soft); color: var(--soft); font-weight: 600; line-height: 1.25; vertical-align: bottom; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }
.words { text-align: left; }
td.words { min-width: 7em; overflow-wrap: anywhere; }
.figures { text-align: right; }
td.figures { white-space: nowrap; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .25em 1.2em; margin: 1em 0; font-size: .92em; }
dt { color: var(--soft); }
dd { min-width: 0; margin: 0; }
footer { margin-top: 2.5em; padding-top: .7em; border-top: 1px solid var(--rule); break-inside: avoid; }
@media screen and (max-width: 700px) {
  body { margin: 0; padding: 24px 16px; }
  .pair { grid-template-columns: 1fr; gap: 0; }
}
@page { margin: 16mm 16mm 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #5b6861; } }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; box-shadow: none; font-size: 9.5pt; }
  h2 { margin-top: 1.5em; }
  .table { overflow: visible; }
  figure img { max-height: 116mm; }
  .full-page img { max-height: 224mm; }
  section:first-of-type img { max-height: 132mm; }
}
`;
