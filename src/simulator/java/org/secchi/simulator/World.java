package org.secchi.simulator;

/** A seeded place and all that moves in it. It never changes, so a snapshot of any moment can be taken on any thread. */
public interface World {
    WorldSnapshot snapshot(LoopTime moment, int width, int height);

    /** Turns a rendering's observed light into the camera's packed RGB bytes. */
    byte[] capture(Rendering rendering, LoopTime moment);
}
