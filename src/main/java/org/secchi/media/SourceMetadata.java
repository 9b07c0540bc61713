package org.secchi.media;

import java.util.List;
import org.secchi.media.photo.PhotoMetadata;

/**
 * What a source holds beside its pixels.
 *
 * @param skipped the seconds of the input that lie before the output's time zero
 * @param transparent whether it has an alpha channel
 */
public record SourceMetadata(
        List<SideTrack> tracks, ContainerMetadata container, PhotoMetadata photo, double skipped, boolean transparent) {
    public static final SourceMetadata NONE =
            new SourceMetadata(List.of(), ContainerMetadata.NONE, PhotoMetadata.NONE, 0, false);
}
