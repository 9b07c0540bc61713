// Draws the detector's targets as boxes over the large picture. They are never drawn into the video itself.

export class Targets {
  #layer = document.getElementById("targets");

  /** Takes the telemetry of the frame that is on the screen, or nothing. */
  show(telemetry) {
    const { width, height, targets = [] } = telemetry ?? {};
    while (this.#layer.children.length > targets.length) this.#layer.lastChild.remove();
    targets.forEach((target, index) => {
      const box = this.#layer.children[index] ?? this.#layer.appendChild(document.createElement("i"));
      box.dataset.id = target.id;
      Object.assign(box.style, {
        left: `${(100 * target.x) / width}%`,
        top: `${(100 * target.y) / height}%`,
        width: `${(100 * target.width) / width}%`,
        height: `${(100 * target.height) / height}%`,
      });
    });
  }
}
