// Shows the results for the chosen file, frame and method.

const results = JSON.parse(document.getElementById("results").textContent);
const { methods, items, detection } = results;
const find = (selector) => document.querySelector(selector);
const plural = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

const LEVELS = { scale: { range: [0, 255] }, axis: { splits: [0, 64, 128, 192, 255] } };
const fromZero = (label) => ({ scale: { range: (_, least, most) => [0, 1.08 * (most || 1)] }, axis: { label } });
const FOUND = { scale: { range: [0, 100] }, axis: { label: "Targets found, %" } };
const FALSE_PIXELS = [0.001, 20];
const FALSE_ALARMS = [0.01, 100];
const logarithmic = (label, range) => ({ scale: { distr: 3, range: () => range }, axis: { label, values: (_, splits) => splits.map((split) => (split && Number.isInteger(+Math.log10(split).toFixed(6)) ? split : "")) } });

const histogram = new Chart("histogram", LEVELS, fromZero());
const curve = new Chart("curve", LEVELS, LEVELS);
const eme = new Chart("eme", { axis: { label: "Seconds" } }, fromZero("EME"));
const byPixels = new Chart("byPixels", logarithmic("False pixels, %", FALSE_PIXELS), FOUND);
const byAlarms = new Chart("byAlarms", logarithmic("False alarms a picture", FALSE_ALARMS), FOUND);

const table = (section, columns) => new Table(find(`${section} table`), columns, methods, choose);
const overall = table("#overall", results.columns);
const single = table("#single", results.columns);
const detected = detection && table("#detection", detection.columns);
let chosen = 1;

function choose(method) {
  chosen = method || chosen;
  draw();
}

function draw() {
  const item = items[find("#file").selectedIndex];
  const view = item.views[find("#frame").selectedIndex];
  for (const button of document.querySelectorAll("button[value]")) button.setAttribute("aria-pressed", Number(button.value) === chosen);
  overall.show(results.rows, chosen);
  single.show(item.rows, chosen);
  find("#single h2").textContent = `${item.name}, ${item.size}${item.times.length > 1 ? `, ${item.times.length} frames` : ""}`;
  find(".columns").hidden = !view;
  find("#unshown").hidden = Boolean(view);
  if (view) drawView(view);
  find("#timeline").hidden = item.times.length < 2;
  if (item.times.length > 1) eme.draw(item.emes.map((ys, method) => ({ method, xs: item.times, ys })), chosen);
  if (detection) drawDetection();
}

function drawView({ pictures, histograms, curves }) {
  const levels = [...curves[0].keys()];
  find("#before").src = `data:image/jpeg;base64,${pictures[0]}`;
  find("#after").src = `data:image/jpeg;base64,${pictures[chosen]}`;
  find("#shown").textContent = methods[chosen];
  histogram.draw([0, chosen].map((method) => histogramLine(method, histograms[method])), chosen, true);
  curve.draw([{ method: 0, xs: levels, ys: levels }, { method: chosen, xs: levels, ys: curves[chosen] }], chosen);
}

function drawDetection() {
  detected.show(detection.rows, chosen);
  byPixels.draw(detection.curves.map((points, method) => detectionLine(method, points, (point) => 100 * point[1], FALSE_PIXELS)), chosen);
  byAlarms.draw(detection.curves.map((points, method) => detectionLine(method, points, (point) => point[2], FALSE_ALARMS)), chosen);
}

function listFrames() {
  const { views } = items[find("#file").selectedIndex];
  find("#frame").replaceChildren(...views.map(({ time }) => new Option(`${time.toFixed(1)} s`)));
  find("#frame").selectedIndex = Math.floor(views.length / 2);
  find("#frames").hidden = views.length < 2;
}

function methodButton(method) {
  return Object.assign(make("button", methods[method]), { value: method, onclick: () => choose(method) });
}

function showHeader() {
  const form = results.exact.every(Boolean) ? "exact" : results.exact.some(Boolean) ? "exact or live" : "live";
  document.title = find("h1").textContent = `Secchi comparison: ${results.title}`;
  find("#subtitle").textContent = `${plural(methods.length - 1, "method")} in the ${form} form, on ${plural(items.length, "file")}.${results.complete ? "" : " The run was stopped before the end."}`;
  find("#guide").textContent = `Metrics of a pair are against the ${results.referenced ? "reference, but for PCQI and AMBE, which are against the input" : "input, so they reward the method that changes least"}. `
    + "EME, AG and PCQI reward noise as much as detail, so trust your eyes. Times are for one thread. Click a heading to sort, and a row to see its picture. ";
  find("#guide").append(results.caveat);
  Object.assign(find("#problems"), { hidden: results.problems.length === 0, open: true });
  find("#problems summary").textContent = plural(results.problems.length, "problem");
  find("#problems ul").append(...results.problems.map((problem) => make("li", problem)));
  find("#overall").hidden = find("#files").hidden = items.length < 2;
  if (detection) {
    const kind = { BRIGHT: "bright", DARK: "dark", BOTH: "bright and dark" }[detection.polarity];
    find("#detection").hidden = false;
    find("#detection p").textContent = `The LCM detector looked for ${kind} targets, of which the masks show ${detection.targets} in ${plural(detection.pictures, "picture")}. `
      + "Each curve lowers its threshold from left to right. A method helps where its curve lies above the input's.";
  }
}

showHeader();
find("#file").append(...items.map(({ name, views }) => new Option(views.length ? name : `${name} (figures only)`)));
find("#methods").append(...[...methods.keys()].slice(1).map(methodButton));
for (const key of document.querySelectorAll(".key")) {
  for (const method of methods.keys()) key.appendChild(methodButton(method)).style.color = colourOf(method);
}
find("#file").onchange = () => {
  listFrames();
  draw();
};
find("#frame").onchange = draw;
find("#after").onload = ({ target }) => find("#wipe").style.setProperty("--aspect", target.naturalWidth / target.naturalHeight);
find("#position").oninput = () => find("#wipe").style.setProperty("--position", `${find("#position").value}%`);
find("#position").oninput();
listFrames();
draw();
