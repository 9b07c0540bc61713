package org.secchi.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.TextTable;
import org.secchi.media.Reading;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.Metric;
import org.secchi.metric.Scores;
import org.secchi.metric.Specimen;

/**
 * The metrics of one picture or video.
 *
 * @param asked the metrics that apply to such an input
 * @param values those of them that it was large and long enough for
 */
public record Measurement(List<Metric> asked, Map<Metric, Double> values) {
    /** The reference, if there is one, is paired with the file frame by frame. */
    public static Measurement of(Path file, @Nullable Path reference, Reading reading, Listener listener) {
        Scores scores = new Scores();
        FlickerMeter flicker = new FlickerMeter();
        FlickerMeter theirFlicker = new FlickerMeter();
        int frames = 0;
        try (Reel reel = new Reel(file, reading);
                Reel theirs = reference == null ? null : Reel.matching(reel, reference, reading)) {
            while (reel.next() && (theirs == null || theirs.next())) {
                Specimen picture = new Specimen(reel.capture().frame());
                Specimen wanted =
                        theirs == null ? null : new Specimen(theirs.capture().frame());
                Scoring.add(scores, picture, _ -> wanted);
                flicker.add(picture);
                if (wanted != null) {
                    theirFlicker.add(wanted);
                    flicker.compareWith(theirFlicker);
                }
                listener.advanced(reel.share(), "frame " + ++frames);
                if (reading.stopped().getAsBoolean()) {
                    break;
                }
            }
            if (reading.stopped().getAsBoolean()) {
                throw new SecchiException("stopped before the end");
            }
            if (theirs != null && (reel.frames() > frames || theirs.next())) {
                listener.warning((reel.frames() > frames ? reference : file) + " has fewer frames, so only "
                        + (frames == 1 ? "the first frame was" : "the first " + frames + " frames were") + " measured");
            }
            reel.caveats(theirs).forEach(listener::warning);
            List<Metric> asked = applicable(reference != null, frames > 1);
            Scoring.tooSmall(reel.size(), asked).ifPresent(why -> listener.warning(file + why));
            if (frames > 1 && frames < FlickerMeter.FRAMES_FOR_CDC) {
                listener.warning(file + " is too short for CDC (" + FlickerMeter.FRAMES_FOR_CDC + " frames)");
            }
            flicker.readings().forEach(scores::add);
            return new Measurement(asked, scores.means());
        }
    }

    private static List<Metric> applicable(boolean paired, boolean moving) {
        return Stream.of(Metric.values())
                .filter(metric -> switch (metric.input()) {
                    case PICTURE -> true;
                    case PAIR -> paired;
                    case CLIP -> moving && (paired || metric != Metric.MABD_ERROR);
                })
                .toList();
    }

    /** One object, with null for what could not be measured. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            for (Metric metric : asked) {
                json.writeObjectField(metric.key(), values.get(metric));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    public String table() {
        return TextTable.of(asked.stream()
                .map(metric -> List.of(metric.key(), TextTable.cell(values.get(metric), 4)))
                .toList());
    }
}
