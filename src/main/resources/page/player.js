// Plays one stream in a video element, reconnects whenever that fails, and covers a picture that is not live.

import { address, streamPath } from "./api.js";
import { LiveBuffer } from "./buffer.js";

const STALE_MS = 1000;
const RECONNECT_MS = 3000;
// A slow machine needs longer to start its decoder, and each new connection would start it again.
const FIRST_PICTURE_MS = 10000;
const RETRY_MS = 500;
const TRY_AGAIN_LATER = 1013;
const MAX_FRAME_HEADERS = 300;

export class Player {
  /** Called for each frame as it arrives, with its telemetry. */
  onTelemetry = () => {};
  /** Called for each frame as it is shown, with its telemetry. */
  onShown = () => {};
  /** How long ago the frame on the screen left the encoder, smoothed. */
  behindMs = null;

  #video;
  #notice;
  #path = null;
  #socket = null;
  #buffer = null;
  #frames = [];
  #connectedAt = -Infinity;
  #receivedAt = -Infinity;
  #shownAt = null;
  #reportsFrames = false;
  #polling = false;
  #position = 0;
  #problem = "";
  #clock = null;
  #timeRequestedAt = null;
  #lastTimeRequest = 0;

  constructor(video, notice) {
    this.#video = video;
    this.#notice = notice;
    video.addEventListener("error", () => this.#disconnect());
    document.addEventListener("visibilitychange", () => this.#check());
    setInterval(() => this.#check(), 100);
    this.#watchFrames();
    video.addEventListener("timeupdate", () => this.#watchPosition());
  }

  /** The view is "enhanced", "pair" or "thumbnail". Without a name, the player stops. */
  play(name, view) {
    const path = name ? streamPath(name, `video/${view}`) : null;
    if (path === this.#path) return;
    this.#path = path;
    this.#disconnect();
    this.#video.removeAttribute("src");
    this.#video.load();
    this.#connectedAt = -Infinity;
    this.#shownAt = null;
    this.#problem = "";
    this.#check();
  }

  #check() {
    const now = performance.now();
    // A hidden tab's video would pile up, so it gets none, and starts at the live edge when it returns.
    if (!this.#path || document.hidden) this.#disconnect();
    else if (!this.#socket && now - this.#connectedAt > RETRY_MS) this.#connect();
    else if (this.#isStuck(now)) this.#disconnect();
    else if (now - this.#lastTimeRequest > 1000) this.#requestTime();

    const age = this.#shownAt === null ? null : Math.max(now - this.#shownAt, this.behindMs ?? 0);
    // A camera with few frames a second is not stale between them.
    const live = age !== null && age < Math.max(STALE_MS, 1500 * this.#frameInterval(({ made }) => made / 1000));
    const text = live ? "" : this.#problem || (age === null ? "Connecting" : `Stale picture, ${Math.round(age / 1000)} s old`);
    this.#notice.hidden = live;
    if (this.#notice.textContent !== text) this.#notice.textContent = text;
  }

  #isStuck(now) {
    if (now - Math.max(this.#connectedAt, this.#receivedAt) > RECONNECT_MS) return true;
    return this.#shownAt > this.#connectedAt ? now - this.#shownAt > RECONNECT_MS : now - this.#connectedAt > FIRST_PICTURE_MS;
  }

  #connect() {
    const url = address(this.#path);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => this.#requestTime();
    socket.onmessage = ({ data }) => (typeof data === "string" ? this.#setClock(Number(data)) : this.#receive(data));
    socket.onclose = ({ code, reason }) => {
      this.#problem = code === TRY_AGAIN_LATER ? `No video: ${reason}` : "";
      this.#disconnect();
    };
    this.#socket = socket;
    this.#connectedAt = performance.now();
  }

  #disconnect() {
    if (!this.#socket) return;
    this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#buffer?.close();
    this.#socket = this.#buffer = this.#clock = this.#timeRequestedAt = this.behindMs = null;
  }

  #receive(message) {
    this.#receivedAt = performance.now();
    const length = new DataView(message).getUint32(0);
    const head = JSON.parse(new TextDecoder().decode(new Uint8Array(message, 4, length)));
    if (head.codecs) this.#start(head.codecs);
    else if (this.#frames.push(head) > MAX_FRAME_HEADERS) this.#frames.shift();
    this.#buffer?.add(new Uint8Array(message, 4 + length), this.#frameInterval(({ at }) => at));
    if (head.telemetry) this.onTelemetry(head.telemetry);
  }

  /** The mean interval of the latest frames in seconds, by the given clock. */
  #frameInterval(timeOf) {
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

  #requestTime() {
    if (this.#socket?.readyState !== WebSocket.OPEN || this.#timeRequestedAt !== null) return;
    this.#timeRequestedAt = this.#lastTimeRequest = performance.now();
    this.#socket.send("time");
  }

  // The shortest round trip gives the best estimate of the clocks' offset. The clocks drift apart, so the best round trip
  // is counted as a little longer each time, until a newer one replaces it.
  #setClock(serviceTime) {
    const now = performance.now();
    const trip = now - this.#timeRequestedAt;
    this.#timeRequestedAt = null;
    if (!this.#clock || trip <= this.#clock.trip) this.#clock = { trip, offset: serviceTime + trip / 2 - now };
    else this.#clock.trip += 0.5;
  }

  #watchFrames() {
    this.#video.requestVideoFrameCallback?.((_, frame) => {
      this.#reportsFrames = true;
      this.#watchFrames();
      this.#noteShown(frame.mediaTime);
    });
  }

  // Older browsers do not report frames, and WebKit without a graphics device offers to but never does.
  #watchPosition() {
    const video = this.#video;
    if (this.#reportsFrames || this.#polling || !this.#socket) return;
    this.#polling = true;
    requestAnimationFrame(() => {
      this.#polling = false;
      this.#watchPosition();
      if (video.currentTime !== this.#position && video.readyState >= video.HAVE_CURRENT_DATA) this.#noteShown(video.currentTime);
    });
  }

  #noteShown(position) {
    this.#position = position;
    this.#shownAt = performance.now();
    const frame = this.#frames.findLast(({ at }) => at <= position + 0.001);
    if (frame && this.#clock) {
      const behind = this.#shownAt + this.#clock.offset - frame.made;
      this.behindMs = this.behindMs === null ? behind : this.behindMs + 0.2 * (behind - this.behindMs);
    }
    this.onShown(frame?.telemetry);
  }
}
