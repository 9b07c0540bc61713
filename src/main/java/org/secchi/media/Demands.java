package org.secchi.media;

import org.jspecify.annotations.Nullable;

/**
 * What an output asks of the frames. They are met before enhancement, so that telemetry describes the pixels that are
 * encoded.
 *
 * @param size the size to scale to, or null for the source's own
 * @param takesRgb whether RGB frames may stay RGB
 * @param evenSize whether an odd last row or column must go
 */
public record Demands(@Nullable Size size, boolean takesRgb, boolean evenSize) {}
