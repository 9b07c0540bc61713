package org.secchi.server.fanout;

/** The kinds of video that a stream offers. */
public enum Feed {
    ENHANCED,

    /** The camera's own stream, not re-encoded. */
    RAW,

    /** The camera's picture above the enhanced one, for the page's wipe. */
    PAIR,

    /** The enhanced picture, small and at a low rate, for the page's strip of cameras. */
    THUMBNAIL
}
