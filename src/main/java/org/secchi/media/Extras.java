package org.secchi.media;

import java.util.List;
import org.secchi.media.photo.PhotoNotes;

/**
 * What a source holds beside its pixels.
 *
 * @param skipped the seconds of the input that lie before the output's time zero
 * @param transparent whether it has an alpha channel
 */
public record Extras(List<SideTrack> tracks, Labels labels, PhotoNotes photo, double skipped, boolean transparent) {
    static final Extras NONE = new Extras(List.of(), Labels.NONE, PhotoNotes.NONE, 0, false);
}
