package org.secchi.simulator;

/** A seeded place and all that moves in it. It never changes, so a snapshot of any moment can be taken on any thread. */
public interface World {
    /** The camera's packed RGB bytes, and the same without lamp-lit snow. */
    @SuppressWarnings("ArrayRecordComponent") // A carrier of pixels, never compared or used as a key.
    record Capture(byte[] observed, byte[] snowless) {
        public Capture(byte[] observed) {
            this(observed, observed);
        }
    }

    WorldSnapshot snapshot(LoopTime moment, int width, int height);

    /** Turns a rendering's observed light into what the camera records. */
    Capture capture(Rendering rendering, LoopTime moment);
}
