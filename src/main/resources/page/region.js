// The draggable rectangle in which statistics are taken. This module keeps its edges as fractions of the picture's size.

import { clamp, onDrag } from "./drag.js";

const MIN_SIZE = 0.05;

// A transform takes fractions of the shown picture to fractions of the camera's, as in the telemetry.
const UNMOVED = [1, 0, 0, 0, 1, 0];

export class Region {
  #element = document.getElementById("region");
  #edges = null;
  #stream = null;
  #transform = UNMOVED;
  #dragging = false;
  #onChange;

  /** The listener gets the rectangle in the camera's pixels, or null. */
  constructor(onChange) {
    this.#onChange = onChange;
    onDrag(this.#element, this.#element.parentElement, ({ target }) => {
      this.#dragging = true;
      const from = this.#edges;
      const { corner } = target.dataset;
      const [xx, xy, , yx, yy] = this.#transform;
      return (dx, dy) => this.#set(corner ? resized(from, corner, xx * dx, yy * dy) : moved(from, xx * dx + xy * dy, yx * dx + yy * dy));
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

  /** Takes the telemetry of the frame that is on the screen, so that the rectangle moves with a stabilized picture. */
  follow(telemetry) {
    const { transform, width, height } = telemetry ?? {};
    const camera = this.#stream;
    if (!transform && this.#transform === UNMOVED) return;
    this.#transform = transform && camera?.width
      ? transform.map((value, i) => (value * [width, height, 1][i % 3]) / (i < 3 ? camera.width : camera.height))
      : UNMOVED;
    this.#draw(this.#edges);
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
    if (!edges) return;
    const { left, top, right, bottom } = shown(edges, this.#transform);
    this.#element.style.inset = [top, 1 - right, 1 - bottom, left].map((fraction) => `${100 * fraction}%`).join(" ");
  }
}

// As in the service, the centre follows the transform, and the rectangle is enlarged but stays upright.
function shown({ left, top, right, bottom }, [xx, xy, x0, yx, yy, y0]) {
  const determinant = xx * yy - xy * yx;
  const cameraX = (left + right) / 2 - x0;
  const cameraY = (top + bottom) / 2 - y0;
  const x = (yy * cameraX - xy * cameraY) / determinant;
  const y = (xx * cameraY - yx * cameraX) / determinant;
  const halfWidth = (right - left) / 2 / Math.sqrt(determinant);
  const halfHeight = (bottom - top) / 2 / Math.sqrt(determinant);
  return {
    left: clamp(x - halfWidth, 0, 1 - MIN_SIZE),
    top: clamp(y - halfHeight, 0, 1 - MIN_SIZE),
    right: clamp(x + halfWidth, MIN_SIZE, 1),
    bottom: clamp(y + halfHeight, MIN_SIZE, 1),
  };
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
