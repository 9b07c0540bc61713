// Plots EME over the last half minute, and the latest frame's histograms and curve.

import "./language.js";
import uPlot from "./uplot/uPlot.esm.js";

const HISTORY_SECONDS = 30;
const MIN_INTERVAL_SECONDS = 0.1;
const LEVELS = Array.from({ length: 256 }, (_, level) => level);
const BIN_WIDTH = 4;

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function plot(id, x, y, before, after) {
  const container = document.getElementById(id);
  const axis = { stroke: colour("quiet"), font: "10px system-ui, sans-serif", grid: { stroke: colour("line"), width: 1 }, ticks: { show: false }, gap: 3 };
  const line = (name, more) => ({ stroke: colour(name), width: 1.5, points: { show: false }, ...more });
  const chart = new uPlot({
    width: 10,
    height: 10,
    padding: [6, 10, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: x.range }, y: { range: y.range } },
    axes: [{ ...axis, size: 16, ...x.axis }, { ...axis, size: 26, space: 22, ...y.axis }],
    series: [{}, line("before", before), line("after", after)],
  }, [[], [], []], container);
  new ResizeObserver(() => chart.setSize({ width: container.clientWidth, height: container.clientHeight })).observe(container);
  return chart;
}

/** Returns each bin's percentage of the pixels. Wider bins hide the gaps that a steep curve leaves between levels. */
function binned(counts) {
  const total = counts.reduce((sum, count) => sum + count, 0);
  return LEVELS.filter((level) => level % BIN_WIDTH === 0).map((first) => (100 * counts.slice(first, first + BIN_WIDTH).reduce((sum, count) => sum + count)) / total);
}

export class Plots {
  #records = [];
  #eme;
  #histogram;
  #curve;

  constructor() {
    const levels = { range: [0, 255], axis: { splits: [0, 64, 128, 192, 255] } };
    const fromZero = { range: (_, least, most) => [0, 1.1 * (most || 1)] };
    const seconds = { range: [-HISTORY_SECONDS, 0], axis: { splits: [-30, -20, -10, 0], values: ["−30 s", "−20 s", "−10 s", "now"] } };
    this.#eme = plot("eme", seconds, fromZero);
    this.#histogram = plot("histogram", levels, fromZero, { fill: `${colour("before")}30` }, { fill: `${colour("after")}30` });
    this.#curve = plot("curve", levels, { range: [0, 255], axis: { splits: [0, 128, 255] } }, { dash: [3, 4], width: 1 }, { spanGaps: true });
  }

  clear() {
    this.#records = [];
  }

  add(record) {
    const last = this.#records.at(-1);
    if (last && record.time < last.time) this.clear();
    if (last && record.time - last.time < MIN_INTERVAL_SECONDS) return;
    this.#records.push(record);
    while (this.#records[0].time < record.time - HISTORY_SECONDS) this.#records.shift();
  }

  /** Takes the answer of the levels route. */
  draw({ before, after, curve }) {
    const records = this.#records;
    const latest = records.at(-1);
    const series = (field) => records.map((record) => (record.noSignal ? null : record[field]));
    this.#eme.setData([records.map(({ time }) => time - latest.time), series("emeIn"), series("emeOut")]);
    const known = latest && !latest.noSignal;
    document.getElementById("emeIn").textContent = `before ${known ? latest.emeIn.toFixed(1) : "–"}`;
    document.getElementById("emeOut").textContent = `after ${known ? latest.emeOut.toFixed(1) : "–"}`;
    this.#histogram.setData(known ? [LEVELS.filter((level) => level % BIN_WIDTH === BIN_WIDTH / 2), binned(before), binned(after)] : [[], [], []]);
    // The curve is left out at levels that have too few pixels for a reliable mean.
    this.#curve.setData([LEVELS, LEVELS, curve.map((level, from) => (known && before[from] >= 8 ? level : null))]);
  }
}
