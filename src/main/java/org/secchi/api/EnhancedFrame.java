package org.secchi.api;

/**
 * One frame of an {@link EnhancedVideo}. Both pictures belong to the video, and its next frame overwrites them. Until
 * then the caller may read and change them, also after the video is closed.
 *
 * @param raw the frame as it was decoded, at the size of the enhanced one
 * @param enhanced the result
 * @param telemetry the frame's telemetry, which may be kept
 */
public record EnhancedFrame(Pixels raw, Pixels enhanced, FrameTelemetry telemetry) {}
