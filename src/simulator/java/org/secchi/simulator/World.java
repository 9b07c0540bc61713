package org.secchi.simulator;

/** A seeded place and all that moves in it. It never changes, so any moment can be staged on any thread. */
sealed interface World permits Reef, SiltedReef, Sea {
    WorldSnapshot snapshot(LoopTime moment, int width, int height);

    /** Turns an exposure's observed light into the camera's packed RGB bytes. */
    byte[] capture(Rendering rendering, LoopTime moment);
}
