// The picture settings. Each change is sent at once, and changes made elsewhere show here.

import { request, streamPath } from "./api.js";
import { Region } from "./region.js";

// A status that was asked for just before a change still has the old value.
const SETTLING_MS = 700;

const AUTO = "auto";

const element = (id) => document.getElementById(id);

const UNITS = {
  fraction: (value) => `${Math.round(100 * value)}%`,
  seconds: (value) => (value > 0 ? `${value.toFixed(1)} s` : "off"),
  gain: (value) => (value === null ? "off" : `${value}×`),
  deviations: (value) => `${value} σ`,
};

const SHORTCUTS = { frozen: "z", roi: "i" };

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

export class Controls {
  #stream = null;
  #unsent = new Map();
  #sending = false;
  #changed = -Infinity;
  #region = new Region((roi) => this.#change({ roi }));
  #onError;
  // For each control, a function that shows the setting's value in it.
  #displays = new Map();

  constructor(onError) {
    this.#onError = onError;
  }

  // The service describes its settings, so a new one gets its control with no change here.
  async build() {
    if (this.#displays.size > 0) return;
    const { properties } = await request("settings");
    if (this.#displays.size > 0) return;
    for (const [id, schema] of Object.entries(properties)) {
      if (schema["x-slider"]) this.#addSlider(id, schema);
      else if (schema.examples) this.#addMenu(id, schema);
      else if (schema.type === "boolean") this.#addButton(id, schema, () => this.#change({ [id]: !this.#stream.settings[id] }));
      else if (id === "roi") this.#addButton(id, schema, () => this.#region.toggle());
    }
  }

  #addField({ title, description }, control, ...beside) {
    const output = create("output");
    const field = create("div", { className: `field ${control.localName}`, title: description });
    field.append(create("label", { htmlFor: control.id, textContent: title }), output, ...beside, control);
    element("fields").append(field);
    return output;
  }

  // Where a setting can be off, that is one step beyond the slider's last value. Where it can be auto, a button says so.
  #addSlider(id, schema) {
    const { max, step, unit } = schema["x-slider"];
    const end = schema.type.includes("null") ? max + step : max;
    const slider = create("input", { id, type: "range", min: schema.minimum, max: end, step });
    const chosen = () => (slider.valueAsNumber > max ? null : slider.valueAsNumber);
    const auto = create("button", { id: `${id}Auto`, textContent: AUTO, hidden: !schema.type.includes("string") });
    auto.setAttribute("aria-label", `${schema.title}: ${AUTO}`);
    const output = this.#addField(schema, slider, auto);
    slider.oninput = () => this.#change({ [id]: chosen() });
    auto.onclick = () => this.#change({ [id]: this.#stream.settings[id] === AUTO ? chosen() : AUTO });
    this.#displays.set(id, (value) => {
      auto.setAttribute("aria-pressed", value === AUTO);
      slider.value = value === AUTO ? (schema.minimum + max) / 2 : (value ?? end);
      output.textContent = value === AUTO ? "" : UNITS[unit](value);
    });
  }

  #addMenu(id, schema) {
    const menu = create("select", { id });
    menu.append(...schema.examples.map((name) => new Option(name)));
    this.#addField(schema, menu);
    menu.onchange = () => {
      this.#change({ [id]: menu.value });
      menu.blur();
    };
    this.#displays.set(id, (value) => {
      if (menu.value !== value) menu.value = value;
    });
  }

  #addButton(id, { title, description }, onclick) {
    const button = create("button", { id, textContent: title, title: description, onclick });
    if (id in SHORTCUTS) button.dataset.key = SHORTCUTS[id];
    element("switches").append(button);
    this.#displays.set(id, (value) => button.setAttribute("aria-pressed", Boolean(value)));
  }

  show(stream) {
    if (stream.name === this.#stream?.name && performance.now() - this.#changed < SETTLING_MS) return;
    this.#stream = stream;
    for (const id of stream.autoSettings) stream.settings[id] = AUTO;
    this.#draw();
  }

  /** Takes the telemetry of the frame that is on the screen. */
  follow(telemetry) {
    this.#region.follow(telemetry);
  }

  nextMethod() {
    const { options, selectedIndex } = element("method");
    this.#change({ method: options[(selectedIndex + 1) % options.length].value });
  }

  changeStrength(step) {
    this.#change({ strength: Math.min(1, Math.max(0, Math.round(100 * (this.#stream.settings.strength + step)) / 100)) });
  }

  #draw() {
    for (const [id, display] of this.#displays) display(this.#stream.settings[id]);
    this.#region.show(this.#stream);
  }

  // One request at a time, so that the last position of a slider is also the last to arrive.
  async #change(patch) {
    const { name, settings } = this.#stream;
    Object.assign(settings, patch);
    this.#changed = performance.now();
    this.#draw();
    this.#unsent.set(name, { ...this.#unsent.get(name), ...patch });
    if (this.#sending) return;
    this.#sending = true;
    for (const [camera, changes] of this.#unsent) {
      this.#unsent.delete(camera);
      await request(streamPath(camera, "settings"), "PATCH", changes).catch(this.#onError);
    }
    this.#sending = false;
  }
}
