package org.secchi.frame;

/**
 * The time for which planes may use memory that someone else owns. The owner ends the lease before it reuses or frees
 * that memory, and from then on the planes throw.
 */
public final class Lease {
    /** For memory that the garbage collector owns. */
    static final Lease PERMANENT = new Lease();

    /**
     * Not volatile, so that the check can be hoisted out of pixel loops. Whatever hands a frame to another thread
     * publishes this too.
     */
    private boolean ended;

    public void end() {
        if (this == PERMANENT) {
            throw new IllegalStateException("a frame on the heap has no lease to end");
        }
        ended = true;
    }

    void check() {
        if (ended) {
            throw new IllegalStateException(
                    "this frame was released, refilled or closed; to keep its pixels, copy or share them before that");
        }
    }
}
