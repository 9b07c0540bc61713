// A live tile for each camera, as a strip or as a grid. Only tiles that can be seen get video.

import { Player } from "./player.js";

export class Cameras {
  #list = document.getElementById("cameras");
  #tiles = new Map();
  #view = "thumbnail";
  #onChoose;

  constructor(onChoose) {
    this.#onChoose = onChoose;
  }

  /** With no camera selected, the tiles are a grid. */
  show(streams, selected) {
    this.#view = selected ? "thumbnail" : "enhanced";
    for (const [name, { tile, play }] of this.#tiles) {
      tile.hidden = !streams.some((stream) => stream.name === name);
      play();
    }
    for (const { name, state, fps, recording } of streams) {
      const tile = this.#tiles.get(name)?.tile ?? this.#add(name);
      tile.dataset.state = state;
      tile.setAttribute("aria-current", name === selected);
      const note = recording.error ? "recording failed" : recording.on ? "recording" : selected ? "" : `${Math.round(fps)} frames/s`;
      tile.querySelector("small").textContent = state === "live" ? note : state;
    }
    const columns = Math.ceil(Math.sqrt(streams.length));
    this.#list.style.setProperty("--columns", columns);
    this.#list.style.setProperty("--columns-upright", Math.ceil(streams.length / (columns + 1)));
  }

  #add(name) {
    const tile = document.getElementById("tile").content.firstElementChild.cloneNode(true);
    tile.querySelector("b").textContent = name;
    tile.onclick = () => this.#onChoose(name);
    this.#list.append(tile);
    const player = new Player(tile.querySelector("video"), tile.querySelector(".mark"));
    let visible = false;
    const play = () => player.play(visible ? name : null, this.#view);
    new IntersectionObserver((seen) => {
      visible = seen.at(-1).isIntersecting;
      play();
    }).observe(tile);
    this.#tiles.set(name, { tile, play });
    return tile;
  }
}
