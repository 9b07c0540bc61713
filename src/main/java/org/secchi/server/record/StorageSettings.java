package org.secchi.server.record;

import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Where recordings go.
 *
 * @param fromStart whether the cameras are recorded from the start, and not only on request
 * @param limit the bytes that all recordings in the folder may take together
 */
public record StorageSettings(Path folder, boolean fromStart, OptionalLong limit) {}
