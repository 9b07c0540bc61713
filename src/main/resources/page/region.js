// The draggable rectangle in which statistics are taken. This module keeps its edges as fractions of the picture's size.

import { clamp, onDrag } from "./drag.js";

const MIN_SIZE = 0.05;

export class Region {
  #element = document.getElementById("region");
  #edges = null;
  #stream = null;
  #dragging = false;
  #onChange;

  /** The listener gets the rectangle in the camera's pixels, or null. */
  constructor(onChange) {
    this.#onChange = onChange;
    onDrag(this.#element, this.#element.parentElement, ({ target }) => {
      this.#dragging = true;
      const from = this.#edges;
      const { corner } = target.dataset;
      return (dx, dy) => this.#set(corner ? resized(from, corner, dx, dy) : moved(from, dx, dy));
    }, () => (this.#dragging = false));
  }

  show(stream) {
    this.#stream = stream;
    if (this.#dragging) return;
    const { width, height, settings: { roi } } = stream;
    this.#draw(roi && width && {
      left: roi.x / width,
      top: roi.y / height,
      right: Math.min(1, (roi.x + roi.width) / width),
      bottom: Math.min(1, (roi.y + roi.height) / height),
    });
  }

  toggle() {
    if (this.#stream?.settings.roi) this.#set(null);
    else if (this.#stream?.width) this.#set({ left: 0.25, top: 0.25, right: 0.75, bottom: 0.75 });
  }

  #set(edges) {
    this.#draw(edges);
    const { width, height } = this.#stream;
    this.#onChange(edges && {
      x: Math.round(edges.left * width),
      y: Math.round(edges.top * height),
      width: Math.max(1, Math.round((edges.right - edges.left) * width)),
      height: Math.max(1, Math.round((edges.bottom - edges.top) * height)),
    });
  }

  #draw(edges) {
    this.#edges = edges;
    this.#element.hidden = !edges;
    if (edges) this.#element.style.inset = [edges.top, 1 - edges.right, 1 - edges.bottom, edges.left].map((fraction) => `${100 * fraction}%`).join(" ");
  }
}

function moved({ left, top, right, bottom }, dx, dy) {
  const x = clamp(dx, -left, 1 - right);
  const y = clamp(dy, -top, 1 - bottom);
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

function resized({ left, top, right, bottom }, corner, dx, dy) {
  return {
    left: corner.endsWith("w") ? clamp(left + dx, 0, right - MIN_SIZE) : left,
    right: corner.endsWith("e") ? clamp(right + dx, left + MIN_SIZE, 1) : right,
    top: corner.startsWith("n") ? clamp(top + dy, 0, bottom - MIN_SIZE) : top,
    bottom: corner.startsWith("s") ? clamp(bottom + dy, top + MIN_SIZE, 1) : bottom,
  };
}
