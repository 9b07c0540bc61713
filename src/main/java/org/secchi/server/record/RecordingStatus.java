package org.secchi.server.record;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream's recording at one moment.
 *
 * @param files the names of the video files that are being written
 */
public record RecordingStatus(
        boolean on, List<String> files, @Nullable String error) {}
