package org.secchi.server.camera;

/** Whether a camera's video is arriving. Secchi keeps reconnecting in every state. */
public enum SignalState {
    /** The camera has sent no picture yet. */
    CONNECTING,
    LIVE,
    /** The camera sent pictures and has stopped. */
    STALLED,
    /** The camera will send no picture until someone corrects something, such as a password. */
    FAILED
}
