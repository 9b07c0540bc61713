package org.secchi.media.input;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;

/**
 * What FFmpeg is told in place of what an address implies. Messages still name the address.
 *
 * @param target what it opens
 * @param format the name of a demuxer
 */
public record OpenOverrides(
        @Nullable Address target, @Nullable String format, Map<String, String> options) {
    public static final OpenOverrides NONE = new OpenOverrides(null, null, Map.of());
}
