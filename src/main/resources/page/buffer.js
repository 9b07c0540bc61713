// Feeds MP4 fragments to a video element and keeps it at the live edge. It uses Media Source Extensions, which work over
// plain HTTP while WebCodecs does not.

// An iPhone has only the second.
const sourceClass = () => window.MediaSource ?? window.ManagedMediaSource;

// WebKit, which every browser on an iPhone is built on, empties its decoder and buffers anew at each change of speed.
const CAN_SPEED_UP = !navigator.vendor?.startsWith("Apple");

// The buffer ahead of the playhead must hold about two frames, or every uneven arrival would stop the picture.
const MIN_TARGET_SECONDS = 0.1;
// Playback that is this much further behind than the target seeks forward. Closer than that, it speeds up if it can.
const SEEK_THRESHOLD_SECONDS = CAN_SPEED_UP ? 0.4 : 0.25;
const MAX_SEEK_SECONDS = 0.5;
const BACK_BUFFER_SECONDS = 4;

const MIN_SEEK_INTERVAL_MS = 1500;
const MAX_QUEUED_FRAGMENTS = 300;

export class LiveBuffer {
  #video;
  #buffer = null;
  #queued = [];
  #lastSeek = -Infinity;
  #seekSeconds = 0;
  #targetSeconds = MIN_TARGET_SECONDS;
  #onFailure;

  static supports(codecs) {
    return sourceClass()?.isTypeSupported(`video/mp4; codecs="${codecs}"`) ?? false;
  }

  constructor(video, codecs, onFailure) {
    this.#video = video;
    this.#onFailure = onFailure;
    const source = new (sourceClass())();
    source.addEventListener("sourceopen", () => {
      URL.revokeObjectURL(video.src);
      this.#buffer = source.addSourceBuffer(`video/mp4; codecs="${codecs}"`);
      this.#buffer.onupdateend = () => this.#update();
      this.#update();
    }, { once: true });
    video.src = URL.createObjectURL(source);
  }

  add(bytes, frameSeconds) {
    this.#targetSeconds = Math.max(MIN_TARGET_SECONDS, 2 * frameSeconds);
    if (this.#queued.push(bytes) > MAX_QUEUED_FRAGMENTS) this.#onFailure();
    else this.#update();
  }

  close() {
    if (this.#buffer) this.#buffer.onupdateend = null;
    this.#buffer = null;
  }

  #update() {
    const buffer = this.#buffer;
    if (!buffer || buffer.updating) return;
    try {
      const ranges = buffer.buffered;
      const now = this.#video.currentTime;
      if (this.#queued.length > 0) {
        buffer.appendBuffer(joined(this.#queued.splice(0)));
      } else if (ranges.length > 0) {
        this.#followLiveEdge(ranges.end(ranges.length - 1));
        if (now - ranges.start(0) > 2 * BACK_BUFFER_SECONDS) buffer.remove(0, now - BACK_BUFFER_SECONDS);
      }
    } catch {
      this.#onFailure();
    }
  }

  #followLiveEdge(edge) {
    const video = this.#video;
    const behind = edge - video.currentTime;
    const sinceSeekMs = performance.now() - this.#lastSeek;
    // A seek ends as far behind as it took. Where speed cannot make that up, seeking again would only stop the picture again.
    if (video.seeking && !CAN_SPEED_UP) this.#seekSeconds = Math.min(sinceSeekMs / 1000, MAX_SEEK_SECONDS);
    const tolerated = this.#targetSeconds + SEEK_THRESHOLD_SECONDS + this.#seekSeconds;
    if (behind > tolerated && !video.seeking && sinceSeekMs > MIN_SEEK_INTERVAL_MS) {
      this.#lastSeek = performance.now();
      video.currentTime = edge - this.#targetSeconds / 2;
    }
    const rate = behind > 2 * this.#targetSeconds ? 1.5 : behind > this.#targetSeconds ? 1.1 : 1;
    if (CAN_SPEED_UP && video.playbackRate !== rate) video.playbackRate = rate;
    if (video.paused) video.play().catch(console.debug);
  }
}

function joined(parts) {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}
