// Feeds MP4 fragments to a video element and keeps it at their newest. Media Source works over plain HTTP, as WebCodecs
// does not.

const Source = window.MediaSource ?? window.ManagedMediaSource;

// In seconds of video that wait to be shown. Two frames or so must, or every uneven arrival would stop the picture.
const LEAST_CUSHION = 0.1;
const TOO_FAR = 0.4;
const KEPT_BEHIND = 4;

const SEEK_SPACING_MS = 1500;
const MOST_WAITING = 300;

export class LiveBuffer {
  #video;
  #buffer = null;
  #waiting = [];
  #lastSeek = -Infinity;
  #cushion = LEAST_CUSHION;
  #onFailure;

  static supports(codecs) {
    return Source?.isTypeSupported(`video/mp4; codecs="${codecs}"`) ?? false;
  }

  constructor(video, codecs, onFailure) {
    this.#video = video;
    this.#onFailure = onFailure;
    const source = new Source();
    source.addEventListener("sourceopen", () => {
      URL.revokeObjectURL(video.src);
      this.#buffer = source.addSourceBuffer(`video/mp4; codecs="${codecs}"`);
      this.#buffer.onupdateend = () => this.#work();
      this.#work();
    }, { once: true });
    video.src = URL.createObjectURL(source);
  }

  add(bytes, frameSeconds) {
    this.#cushion = Math.max(LEAST_CUSHION, 2 * frameSeconds);
    if (this.#waiting.push(bytes) > MOST_WAITING) this.#onFailure();
    else this.#work();
  }

  close() {
    if (this.#buffer) this.#buffer.onupdateend = null;
    this.#buffer = null;
  }

  #work() {
    const buffer = this.#buffer;
    if (!buffer || buffer.updating) return;
    try {
      const ranges = buffer.buffered;
      const now = this.#video.currentTime;
      if (this.#waiting.length > 0) {
        buffer.appendBuffer(joined(this.#waiting.splice(0)));
      } else if (ranges.length > 0) {
        this.#follow(ranges.end(ranges.length - 1));
        if (now - ranges.start(0) > 2 * KEPT_BEHIND) buffer.remove(0, now - KEPT_BEHIND);
      }
    } catch {
      this.#onFailure();
    }
  }

  #follow(edge) {
    const video = this.#video;
    const behind = edge - video.currentTime;
    if (behind > this.#cushion + TOO_FAR && !video.seeking && performance.now() - this.#lastSeek > SEEK_SPACING_MS) {
      this.#lastSeek = performance.now();
      video.currentTime = edge - this.#cushion / 2;
    }
    const rate = behind > 2 * this.#cushion ? 1.5 : behind > this.#cushion ? 1.1 : 1;
    if (video.playbackRate !== rate) video.playbackRate = rate;
    if (video.paused) video.play().catch(console.debug);
  }
}

function joined(parts) {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}
