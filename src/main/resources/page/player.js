// Plays one stream in a video element, connects again whenever that fails, and covers a picture that is not live.

import { address, streamPath } from "./api.js";
import { LiveBuffer } from "./buffer.js";

const STALE_MS = 1000;
const RECONNECT_MS = 3000;
const RETRY_MS = 500;
const TRY_AGAIN_LATER = 1013;
const FRAMES_KEPT = 300;

export class Player {
  /** Called for each frame as it arrives, with its telemetry. */
  onTelemetry = () => {};
  /** Called for each frame as it is shown, with its telemetry. */
  onShown = () => {};
  /** How long ago the frame on the screen left the encoder, smoothed. */
  behindMs = null;

  #video;
  #mark;
  #wanted = null;
  #socket = null;
  #buffer = null;
  #frames = [];
  #connected = -Infinity;
  #shown = null;
  #position = 0;
  #problem = "";
  #clock = null;
  #asked = null;
  #lastAsked = 0;

  constructor(video, mark) {
    this.#video = video;
    this.#mark = mark;
    video.addEventListener("error", () => this.#disconnect());
    document.addEventListener("visibilitychange", () => this.#check());
    setInterval(() => this.#check(), 100);
    this.#watchFrames();
  }

  /** The view is "enhanced", "pair" or "thumbnail". No name stops the player. */
  play(name, view) {
    const wanted = name ? streamPath(name, `video/${view}`) : null;
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.#disconnect();
    this.#video.removeAttribute("src");
    this.#video.load();
    this.#connected = -Infinity;
    this.#shown = null;
    this.#problem = "";
    this.#check();
  }

  #check() {
    const now = performance.now();
    // A hidden tab's video would pile up, so it gets none, and starts at the live edge when it returns.
    if (!this.#wanted || document.hidden) this.#disconnect();
    else if (!this.#socket && now - this.#connected > RETRY_MS) this.#connect();
    else if (now - Math.max(this.#connected, this.#shown ?? 0) > RECONNECT_MS) this.#disconnect();
    else if (now - this.#lastAsked > 1000) this.#askTheTime();

    const age = this.#shown === null ? null : Math.max(now - this.#shown, this.behindMs ?? 0);
    // A camera with few frames a second is not stale between them.
    const live = age !== null && age < Math.max(STALE_MS, 1500 * this.#spacing(({ made }) => made / 1000));
    const text = live ? "" : this.#problem || (age === null ? "Connecting" : `Stale picture, ${Math.round(age / 1000)} s old`);
    this.#mark.hidden = live;
    if (this.#mark.textContent !== text) this.#mark.textContent = text;
  }

  #connect() {
    const url = address(this.#wanted);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => this.#askTheTime();
    socket.onmessage = ({ data }) => (typeof data === "string" ? this.#setClock(Number(data)) : this.#receive(data));
    socket.onclose = ({ code, reason }) => {
      this.#problem = code === TRY_AGAIN_LATER ? `No video: ${reason}` : "";
      this.#disconnect();
    };
    this.#socket = socket;
    this.#connected = performance.now();
  }

  #disconnect() {
    if (!this.#socket) return;
    this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#buffer?.close();
    this.#socket = this.#buffer = this.#clock = this.#asked = this.behindMs = null;
  }

  #receive(message) {
    const length = new DataView(message).getUint32(0);
    const head = JSON.parse(new TextDecoder().decode(new Uint8Array(message, 4, length)));
    if (head.codecs) this.#start(head.codecs);
    else if (this.#frames.push(head) > FRAMES_KEPT) this.#frames.shift();
    this.#buffer?.add(new Uint8Array(message, 4 + length), this.#spacing(({ at }) => at));
    if (head.telemetry) this.onTelemetry(head.telemetry);
  }

  /** The seconds from one of the latest frames to the next, by the given clock. */
  #spacing(timeOf) {
    const latest = this.#frames.slice(-10);
    return latest.length < 2 ? 0 : (timeOf(latest.at(-1)) - timeOf(latest[0])) / (latest.length - 1);
  }

  #start(codecs) {
    const supported = LiveBuffer.supports(codecs);
    this.#problem = supported ? "" : `This browser cannot play ${codecs.startsWith("avc") ? "H.264" : "H.265; serve with --codec h264"}`;
    this.#frames = [];
    this.#buffer?.close();
    this.#buffer = supported ? new LiveBuffer(this.#video, codecs, () => this.#disconnect()) : null;
  }

  #askTheTime() {
    if (this.#socket?.readyState !== WebSocket.OPEN || this.#asked !== null) return;
    this.#asked = this.#lastAsked = performance.now();
    this.#socket.send("time");
  }

  // The quickest exchange tells the offset best. It ages, since the two clocks drift apart.
  #setClock(serviceTime) {
    const now = performance.now();
    const trip = now - this.#asked;
    this.#asked = null;
    if (!this.#clock || trip <= this.#clock.trip) this.#clock = { trip, offset: serviceTime + trip / 2 - now };
    else this.#clock.trip += 0.5;
  }

  #watchFrames() {
    const video = this.#video;
    if (video.requestVideoFrameCallback) {
      video.requestVideoFrameCallback((_, frame) => {
        this.#watchFrames();
        this.#noteShown(frame.mediaTime);
      });
    } else {
      requestAnimationFrame(() => {
        this.#watchFrames();
        if (video.currentTime !== this.#position && video.readyState >= video.HAVE_CURRENT_DATA) this.#noteShown(video.currentTime);
      });
    }
  }

  #noteShown(position) {
    this.#position = position;
    this.#shown = performance.now();
    const frame = this.#frames.findLast(({ at }) => at <= position + 0.001);
    if (frame && this.#clock) {
      const behind = this.#shown + this.#clock.offset - frame.made;
      this.behindMs = this.behindMs === null ? behind : this.behindMs + 0.2 * (behind - this.behindMs);
    }
    this.onShown(frame?.telemetry);
  }
}
