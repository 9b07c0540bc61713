package org.secchi.api;

/**
 * A small target that the detector has tracked over several frames. Its box is in the enhanced frame's pixels.
 *
 * @param id stays the same for as long as the target is tracked, and is never given to another
 * @param x the left edge
 * @param y the top edge
 * @param width at least 1
 * @param height at least 1
 * @param score how far it stands out, in standard deviations
 */
public record Target(long id, int x, int y, int width, int height, double score) {}
