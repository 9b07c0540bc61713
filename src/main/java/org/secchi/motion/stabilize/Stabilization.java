package org.secchi.motion.stabilize;

/** What is taken out of the camera's motion. */
public enum Stabilization {
    OFF,
    SHAKE,
    /** Shake, and the tilt of the sea's horizon. */
    HORIZON
}
