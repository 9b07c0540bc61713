// Line charts with a colour for each method. The input is grey and dashed.

const AXIS_COLOUR = "#8b9ca8";

// Steps of the golden angle keep any number of hues apart.
const colourOf = (method, opacity = 1) => (method === 0 ? `rgb(170 182 191 / ${opacity})` : `hsl(${(37 + 137.5 * method) % 360} 65% 62% / ${opacity})`);

class Chart {
  #container;
  #x;
  #y;
  #plot = null;

  /** Each of x and y has uPlot's options for its scale and its axis. */
  constructor(id, x, y) {
    this.#container = document.getElementById(id);
    this.#x = x;
    this.#y = y;
    new ResizeObserver(() => this.#plot?.setSize(this.#size())).observe(this.#container);
  }

  #size() {
    return { width: this.#container.clientWidth, height: this.#container.clientHeight };
  }

  /** Each line has its method, xs in ascending order, and ys. All but the input and the chosen method are faint. */
  draw(lines, chosen, filled = false) {
    const axis = { stroke: AXIS_COLOUR, font: "11px system-ui", labelFont: "12px system-ui", grid: { stroke: "#26333d", width: 1 }, ticks: { show: false } };
    const series = lines.map(({ method }) => ({
      stroke: colourOf(method, method === 0 || method === chosen ? 1 : 0.55),
      fill: filled ? colourOf(method, 0.15) : undefined,
      width: method === chosen ? 2.5 : method === 0 ? 1.5 : 1,
      dash: method === 0 && !filled ? [5, 4] : undefined,
      points: { show: false },
      spanGaps: true,
    }));
    this.#plot?.destroy();
    this.#plot = new uPlot({
      ...this.#size(),
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, ...this.#x.scale }, y: { ...this.#y.scale } },
      axes: [{ ...axis, size: 24, ...this.#x.axis }, { ...axis, size: 38, ...this.#y.axis }],
      series: [{}, ...series],
    }, uPlot.join(lines.map(({ xs, ys }) => [xs, ys])), this.#container);
  }
}

/** Wider bins hide the gaps that a steep curve leaves between levels. */
function histogramLine(method, counts) {
  const bin = 4;
  const sum = (values) => values.reduce((total, count) => total + count);
  const firsts = [...counts.keys()].filter((level) => level % bin === 0);
  return { method, xs: firsts.map((first) => first + bin / 2), ys: firsts.map((first) => (100 * sum(counts.slice(first, first + bin))) / sum(counts)) };
}

/** Runs from the highest threshold down. False alarms merge at low thresholds, which is no gain, so their count is kept from falling. */
function detectionLine(method, points, errorsOf, [least, most]) {
  const best = new Map();
  let errors = least;
  for (const point of points.toReversed()) {
    errors = Math.max(errors, errorsOf(point));
    best.set(errors, 100 * point[0]);
  }
  best.set(Math.max(errors, most), 100 * points[0][0]);
  return { method, xs: [...best.keys()], ys: [...best.values()] };
}
