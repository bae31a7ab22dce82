#include "report/html/page.h"

#include <fmt/core.h>

#include "support/text.h"

namespace railproof::html {
namespace {

constexpr std::string_view style_sheet = R"css(
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; margin: 1.5em auto; max-width: 84em; padding: 0 1em }
h1 { font-size: 1.5em; overflow-wrap: anywhere } h2 { font-size: 1.2em; margin-top: 1.6em } h3 { font-size: 1em }
table { border-collapse: collapse } th, td { border: 1px solid #ccc; padding: .2em .6em; text-align: left; vertical-align: top }
th { background: #f3f3f3 } pre, code, .state { font: 13px/1.4 "DejaVu Sans Mono", monospace; overflow-wrap: anywhere }
pre { white-space: pre-wrap; background: #f7f7f7; padding: .5em }
.verdict { font-weight: bold; white-space: nowrap; color: #a3170c } a.verdict { text-decoration: none }
.verdict.proved { color: #146c2e } .verdict.unknown { color: #7a5800 }
.picture, .wide { overflow-x: auto } .legend { color: #555; font-size: 13px }
.state { columns: 26em; margin: .5em 0 } .state div { break-inside: avoid } .state span, .state mark { display: inline-block; margin-right: .6em }
mark { font-weight: bold; background: #ffe9a8 } mark::before { content: "▸" }
[data-step]:not(.shown) { display: none }
.run ol { padding-left: 3em; max-height: 24em; overflow-y: auto; position: relative } .run li { cursor: pointer } .run li.current { font-weight: bold; background: #ffe9a8 }
button { font: inherit; margin-right: .4em } details:target { outline: 2px solid #1a1a1a }
svg { width: 100%; display: block } svg polyline { fill: none }
svg text { font: 12px "DejaVu Sans Mono", monospace; text-anchor: middle; fill: #1a1a1a }
svg .start { text-anchor: start } svg .end { text-anchor: end } svg .signal { font-weight: bold } svg .point { font-style: italic; fill: #444 }
svg .number { fill: #fff; font-weight: bold } svg .halo { paint-order: stroke; stroke: #fff; stroke-width: 4 }
svg .rail { stroke: #1a1a1a; stroke-width: 2.5 } svg .unset { stroke: #fff; stroke-width: 4; stroke-dasharray: 4 2 }
svg .joint, svg .post { stroke: #1a1a1a; stroke-width: 1.2 } svg .buffer { stroke: #1a1a1a; stroke-width: 4 }
svg .hollow, svg .card { fill: #fff; stroke: #1a1a1a; stroke-width: 1.2 } svg .lock { fill: #e0a800; stroke: #1a1a1a }
svg .red { fill: #b3261e; stroke: #1a1a1a } svg .green { fill: #b9f0c5; stroke: #1a1a1a } svg .train, svg .dot { fill: #174a9c }
svg .change { fill: none; stroke: #b36b00; stroke-width: 2; stroke-dasharray: 4 3 } svg .accident { fill: none; stroke: #b3261e; stroke-width: 4 }
svg .band { stroke: #8fb8f2; stroke-width: 13; stroke-linecap: round } svg .curve { stroke: #174a9c; stroke-width: 2.2 }
svg .state0 { fill: #c8f0d0 } svg .state1 { fill: #f5a39b } svg .state2 { fill: #ffdd85 }
svg .state3 { fill: #c9c4e8 } svg .state4 { fill: #a8dcf0 } svg .state5 { fill: #d9d9d9 }
svg .stretch0 { stroke: #174a9c; stroke-width: 2 } svg .stretch1 { stroke: #146c2e; stroke-width: 2; stroke-dasharray: 6 3 }
svg .stretch2 { stroke: #b36b00; stroke-width: 2; stroke-dasharray: 2 2 }
.expected { columns: 38em } figure { margin: 0; padding: .4em 0; break-inside: avoid } figcaption { color: #555; font-size: 13px }
svg .grid { stroke: #ccc } svg .dashed { stroke-dasharray: 6 4 } svg .limit { stroke: #b3261e; stroke-width: 2; stroke-dasharray: 2 3 }
svg .MRSP { stroke: #aaa; stroke-width: 6 } svg .I { stroke: #1b7f4b; stroke-width: 2 } svg .P { stroke: #1a1a1a; stroke-width: 3 }
svg .W { stroke: #c99700; stroke-width: 2 } svg .SBI1 { stroke: #e06c00; stroke-width: 2; stroke-dasharray: 2 3 } svg .SBI2 { stroke: #e06c00; stroke-width: 2; stroke-dasharray: 7 7 }
svg .EBI { stroke: #b3261e; stroke-width: 3 } svg .SBD { stroke: #7d3c98; stroke-width: 2; stroke-dasharray: 9 5 } svg .EBD { stroke: #174a9c; stroke-width: 2 }
svg .release { stroke: #008b9e; stroke-width: 4 } svg polyline.ground { fill: #d9cdb4; fill-opacity: .7; stroke: #6b5b3a } svg .slippery { fill: #e3f0fb }
.figures td, .figures th { text-align: right; font-variant-numeric: tabular-nums } .figures :first-child:has(> a) { text-align: left }
@media print {
  .sheet { break-before: page }
  body { margin: 0; font-size: 10pt } button, details:not([open]) { display: none } svg { min-width: 0 !important }
  .run ol { max-height: none } .picture, tr { break-inside: avoid } h2, h3 { break-after: avoid }
}
)css";

constexpr std::string_view stepping_script = R"js(
for (const run of document.querySelectorAll(".run")) {
  const items = [...run.querySelectorAll("li")];
  let current = items.findIndex(item => item.classList.contains("current"));
  const show = step => {
    current = Math.max(0, Math.min(items.length - 1, step));
    items.forEach((item, i) => item.classList.toggle("current", i === current));
    for (const part of run.querySelectorAll("[data-step]"))
      part.classList.toggle("shown", Number(part.dataset.step) === current);
    run.querySelector("output").textContent = items[current].textContent;
    centre();
  };
  const centre = () => {
    const list = items[current].parentElement;
    list.scrollTop = items[current].offsetTop - list.clientHeight / 2;
    const mark = run.querySelector(".shown .accident") ?? run.querySelector(".shown .change");
    const view = mark?.closest(".picture");
    if (view) view.scrollLeft += mark.getBoundingClientRect().x - view.getBoundingClientRect().x - view.clientWidth / 2;
  };
  centre();
  const moves = [() => 0, () => current - 1, () => current + 1, () => items.length];
  run.querySelectorAll("button").forEach((button, i) => button.onclick = () => show(moves[i]()));
  items.forEach((item, i) => item.onclick = () => show(i));
  run.onkeydown = event => show(current + ({ArrowLeft: -1, ArrowRight: 1}[event.key] ?? 0));
}
onhashchange = () => document.querySelector("details:target")?.setAttribute("open", "");
)js";

}  // namespace

std::string page(const std::string& title, const Markup& body) {
  return fmt::format(
      "{}<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
      "'unsafe-inline'; script-src 'unsafe-inline'\">\n"
      "{}\n<style>{}</style></head>\n<body>\n{}\n<script>{}</script></body></html>\n",
      signature, tag("title", title).code(), style_sheet, body.code(), stepping_script);
}

Markup stepper(const std::vector<std::string>& steps, std::size_t shown, const Markup& content) {
  Markup controls;
  for (const char* name : {"First", "Back", "Next", "Last"}) controls += tag("button", name);
  Markup items;
  for (std::size_t i = 0; i < steps.size(); ++i)
    items += tag("li", {{"class", i == shown ? "current" : ""}}, steps[i]);
  // Text has no plain quotes, so this finds only attributes.
  const std::string mark = fmt::format("data-step=\"{}\"", shown);
  return tag("div", {{"class", "run"}},
             tag("p", controls + tag("output", steps.at(shown))) +
                 Markup::verbatim(replaced_all(content.code(), mark, mark + " class=\"shown\"")) +
                 tag("ol", {{"start", "0"}}, items));
}

}  // namespace railproof::html
