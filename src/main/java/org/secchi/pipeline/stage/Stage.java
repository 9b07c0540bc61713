package org.secchi.pipeline.stage;

/** One step on a frame's way. {@link Chain} lists them all. */
interface Stage {
    enum Order {
        /** It sees the frames in order, on one thread at a time, and may remember things from frame to frame. */
        SEQUENTIAL,
        /** It works on several frames at once, so it keeps all its state in the frame's context. */
        PARALLEL
    }

    Order order();

    /** Whether there is anything to do for this frame. If not, the frame skips the stage. */
    default boolean isOn(FrameContext frame) {
        return true;
    }

    /** The context's pictures hold only during the call. */
    void process(FrameContext frame);

    /**
     * Forgets all earlier frames. It is called for each frame that skips the stage or fails in it, so it must be cheap. The
     * next frame may still be marked as continuing its scene.
     */
    default void reset() {}
}
