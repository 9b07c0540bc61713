// The picture settings. Each change is sent at once, and changes made elsewhere show here.

import { request, streamPath } from "./api.js";
import { Region } from "./region.js";

// A status that was asked for just before a change still has the old value.
const SETTLING_MS = 700;

const element = (id) => document.getElementById(id);

const UNITS = {
  fraction: (value) => (value === "auto" ? value : `${Math.round(100 * value)}%`),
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
    element("method").previousElementSibling.id = "chosen";
  }

  #addField({ title, description }, control) {
    const output = create("output");
    const label = create("label", { title: description });
    label.append(`${title} `, output, control);
    element("fields").append(label);
    return output;
  }

  // Where a setting can be off or auto, that is one step beyond the slider's last value.
  #addSlider(id, schema) {
    const { max, step, unit } = schema["x-slider"];
    const special = schema.type.includes("string") ? "auto" : null;
    const end = Array.isArray(schema.type) ? max + step : max;
    const slider = create("input", { id, type: "range", min: schema.minimum, max: end, step });
    const output = this.#addField(schema, slider);
    slider.oninput = () => this.#change({ [id]: slider.valueAsNumber > max ? special : slider.valueAsNumber });
    this.#displays.set(id, (value) => {
      slider.value = value === special ? end : value;
      output.textContent = UNITS[unit](value);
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
    this.#draw();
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
