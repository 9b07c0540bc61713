package org.secchi.server.fanout;

/** The forms in which a stream can be watched. */
public enum Feed {
    ENHANCED,

    /** The camera's own stream, not re-encoded. */
    RAW,

    /** The camera's picture above the enhanced one, for the page's wipe. */
    PAIR,

    /** The enhanced picture, small and at a low rate, for the page's strip of cameras. */
    THUMBNAIL
}
