/**
 * Receives and sends RTP. FFmpeg cannot receive it without an SDP, and would hold each frame until the next one starts.
 */
@NullMarked
package org.secchi.media.rtp;

import org.jspecify.annotations.NullMarked;
