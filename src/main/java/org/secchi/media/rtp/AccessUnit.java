package org.secchi.media.rtp;

import java.nio.ByteBuffer;

/**
 * One coded picture, as NAL units with start codes.
 *
 * @param timestamp RTP's 90 kHz time, continued across its wrap
 * @param keyframe whether a decoder can start here. A keyframe that lost a packet does not count as one
 * @param bytes valid only during the call that delivers them
 */
public record AccessUnit(PayloadFormat format, long timestamp, boolean keyframe, ByteBuffer bytes) {}
