package org.secchi.enhance.auto;

import org.secchi.enhance.survey.Survey;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** What is measured of a frame, or of a region of it. */
final class Measures {
    final Survey survey;
    final Cells cells;
    final Lighting lighting;

    Measures(Format format) {
        survey = new Survey(format);
        cells = new Cells(survey.lattice());
        lighting = new Lighting(cells.lattice);
    }

    void take(Frame frame, Region region) {
        survey.take(frame, region);
        cells.sum(survey);
        lighting.measure(cells);
    }
}
