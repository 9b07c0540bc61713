package org.secchi.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.secchi.media.Demands;
import org.secchi.media.Reading;
import org.secchi.media.Size;

/** Keeps what a measurement or a comparison says. */
final class Overheard implements Listener {
    final List<String> warnings = new ArrayList<>();
    final List<Double> shares = new ArrayList<>();

    static Reading reading(Size size, double seconds) {
        return new Reading(Demands.toLookAt(size), 0, seconds, () -> false);
    }

    @Override
    public void advanced(OptionalDouble share, String status) {
        share.ifPresent(shares::add);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }
}
