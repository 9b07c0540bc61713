// The large picture and its wipe. With the wipe on, each frame holds the raw picture above the enhanced one.

import { clamp, onDrag } from "./drag.js";
import { Player } from "./player.js";
import { Targets } from "./targets.js";

export class Stage {
  #stage = document.getElementById("stage");
  #picture = document.getElementById("picture");
  #divider = document.getElementById("divider");
  #video = this.#picture.querySelector("video");
  #canvas = this.#picture.querySelector("canvas");
  #context = this.#canvas.getContext("2d", { alpha: false });
  #targets = new Targets();
  #wiped = false;
  #split = 0.5;
  #aspectRatio = 16 / 9;

  player = new Player(this.#video, this.#stage.querySelector(".mark"));

  /** Called for each frame as it is shown, with its telemetry. */
  onShown = () => {};

  constructor() {
    this.player.onShown = (telemetry) => {
      this.#draw();
      this.#targets.show(telemetry);
      this.onShown(telemetry);
    };
    this.#video.addEventListener("resize", () => this.#fit());
    new ResizeObserver(() => this.#fit()).observe(this.#stage);
    onDrag(this.#divider, this.#picture, () => {
      const from = this.#split;
      return (dx) => this.moveWipe(from + dx - this.#split);
    });
    this.moveWipe(0);
  }

  show(name, wiped) {
    if (name !== this.name || wiped !== this.#wiped) this.#context.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
    if (name !== this.name) this.#targets.show(null);
    this.name = name;
    this.#wiped = wiped;
    this.#picture.classList.toggle("wiped", wiped);
    this.player.play(name, wiped ? "pair" : "enhanced");
  }

  moveWipe(fraction) {
    this.#split = clamp(this.#split + fraction, 0, 1);
    this.#divider.style.left = `${100 * this.#split}%`;
    this.#divider.setAttribute("aria-valuenow", Math.round(100 * this.#split));
    this.#draw();
  }

  toggleFullScreen() {
    if (document.fullscreenElement ?? document.webkitFullscreenElement) (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
    else (this.#stage.requestFullscreen ?? this.#stage.webkitRequestFullscreen)?.call(this.#stage);
  }

  #fit() {
    const { videoWidth, videoHeight } = this.#video;
    if (videoWidth > 0) this.#aspectRatio = videoWidth / (this.#wiped ? videoHeight / 2 : videoHeight);
    const width = Math.min(this.#stage.clientWidth, this.#stage.clientHeight * this.#aspectRatio);
    this.#picture.style.width = `${Math.round(width)}px`;
    this.#picture.style.height = `${Math.round(width / this.#aspectRatio)}px`;
  }

  #draw() {
    const video = this.#video;
    if (!this.#wiped || video.readyState < video.HAVE_CURRENT_DATA) return;
    const width = video.videoWidth;
    const height = video.videoHeight;
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    // The video is drawn once, since it may advance between two calls. Only the canvas's lower half is in view.
    const split = Math.round(this.#split * width);
    this.#context.drawImage(video, 0, 0, width, height);
    if (split > 0) this.#context.drawImage(this.#canvas, 0, 0, split, height / 2, 0, height / 2, split, height / 2);
  }
}
