// The picture settings. Each change is sent at once, and changes made elsewhere show here.

import { request, streamPath } from "./api.js";
import { Region } from "./region.js";

// A status that was asked for just before a change still has the old value.
const SETTLING_MS = 700;

const element = (id) => document.getElementById(id);

const SLIDERS = {
  strength: (value) => `${Math.round(100 * value)}%`,
  smoothing: (value) => (value > 0 ? `${value.toFixed(1)} s` : "off"),
  maxGain: (value) => (value === null ? "off" : `${value}×`),
};

export class Controls {
  #stream = null;
  #unsent = new Map();
  #sending = false;
  #changed = -Infinity;
  #region = new Region((roi) => this.#change({ roi }));
  #onError;

  constructor(onError) {
    this.#onError = onError;
    for (const id of Object.keys(SLIDERS)) {
      element(id).oninput = ({ target: { value, max } }) => this.#change({ [id]: id === "maxGain" && value === max ? null : Number(value) });
    }
    element("method").onchange = ({ target }) => {
      this.#change({ method: target.value });
      target.blur();
    };
    element("frozen").onclick = () => this.#change({ frozen: !this.#stream.settings.frozen });
    element("roi").onclick = () => this.#region.toggle();
  }

  async listMethods() {
    if (element("method").length === 0) element("method").append(...(await request("methods")).map((name) => new Option(name)));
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
    const { settings } = this.#stream;
    for (const [id, label] of Object.entries(SLIDERS)) {
      element(id).value = settings[id] ?? element(id).max;
      element(id).previousElementSibling.textContent = label(settings[id]);
    }
    if (element("method").value !== settings.method) element("method").value = settings.method;
    element("frozen").setAttribute("aria-pressed", settings.frozen);
    element("roi").setAttribute("aria-pressed", settings.roi !== null);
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
