/** Receives bare RTP video. FFmpeg cannot without an SDP, and it holds each frame until the next one starts. */
@NullMarked
package org.secchi.media.rtp;

import org.jspecify.annotations.NullMarked;
