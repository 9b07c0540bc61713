package org.secchi.pipeline;

import static org.secchi.enhance.settings.SettingTable.ROI;

import java.util.Optional;
import org.secchi.Log;
import org.secchi.enhance.settings.SettingException;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.media.SourceInfo;

/** A region is given in the source's pixels, and the chain sees frames of the output's size. */
public final class Regions {
    private Regions() {}

    /** Throws {@link SettingException} if the region lies outside the picture. */
    public static Settings fitted(Settings settings, SourceInfo source, boolean scaled) {
        Region roi = settings.get(ROI).orElse(null);
        if (roi == null) {
            return settings;
        }
        Size original = source.original();
        Region inside = roi.within(original.width(), original.height())
                .orElseThrow(() -> new SettingException(ROI, roi + " lies outside the " + original + " picture"));
        if (!inside.equals(roi)) {
            Log.warning(ROI.flag() + " reaches beyond the " + original + " picture, so " + inside + " is used");
        }
        return settings.with(ROI, Optional.of(scaled ? scaled(inside, source) : inside));
    }

    public static Region scaled(Region region, SourceInfo source) {
        return region.scaled(
                (double) source.format().width() / source.original().width(),
                (double) source.format().height() / source.original().height());
    }
}
