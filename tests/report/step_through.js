// Appended to a report in a browser: steps through each run, and writes what it saw into the title.
const faults = window.scriptErrors;
let steps = 0;
for (const run of document.querySelectorAll(".run")) {
  const [first, , next] = run.querySelectorAll("button");
  first.click();
  for (let step = 0; step < run.querySelectorAll("li").length; ++step, ++steps, next.click()) {
    const shown = [...run.querySelectorAll("[data-step]")].filter(part => getComputedStyle(part).display !== "none");
    if (shown.some(part => Number(part.dataset.step) !== step) || (step > 0 && shown.length === 0))
      faults.push(`step ${step} is not what is shown`);
  }
}
for (const picture of document.querySelectorAll("svg")) {
  const labels = [...picture.querySelectorAll("text:not(.number)")]
    .map(label => [label.textContent, label.getBoundingClientRect()]).filter(([, box]) => box.width > 0);
  const overlap = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  labels.forEach(([name, box], i) => labels.slice(0, i).forEach(([other, theirs]) => {
    if (overlap(box, theirs)) faults.push(`${name} overlaps ${other}`);
  }));
}
if (document.querySelector("img, [onerror]")) faults.push("a name became markup");
document.title = faults.length > 0 ? faults.join("; ") : `stepped through ${steps} in ${document.querySelectorAll("svg").length} pictures`;
