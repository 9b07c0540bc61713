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
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.TextTable;
import org.secchi.media.decode.ReadOptions;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;

/**
 * The metrics of one picture or video.
 *
 * @param metrics the metrics that apply to such an input
 * @param values the values of those for which the input was large and long enough
 */
public record Measurement(List<Metric> metrics, Map<Metric, Double> values) {
    /** The reference, if there is one, is paired with the file frame by frame. */
    public static Measurement of(
            Path file, @Nullable Path reference, ReadOptions readOptions, ReportListener listener) {
        MetricMeans scores = new MetricMeans();
        FlickerMeter flicker = new FlickerMeter();
        FlickerMeter referenceFlicker = new FlickerMeter();
        int frames = 0;
        try (FileFrames video = new FileFrames(file, readOptions);
                FileFrames referenceFrames =
                        reference == null ? null : FileFrames.matching(video, reference, readOptions)) {
            while (video.next() && (referenceFrames == null || referenceFrames.next())) {
                MeasuredImage picture = new MeasuredImage(video.decoded().frame());
                MeasuredImage referenceImage = referenceFrames == null
                        ? null
                        : new MeasuredImage(referenceFrames.decoded().frame());
                Scoring.add(scores, picture, _ -> referenceImage);
                flicker.add(picture);
                if (referenceImage != null) {
                    referenceFlicker.add(referenceImage);
                    flicker.compareWith(referenceFlicker);
                }
                listener.advanced(video.progress(), "frame " + ++frames);
                if (readOptions.stopped().getAsBoolean()) {
                    break;
                }
            }
            if (readOptions.stopped().getAsBoolean()) {
                throw new SecchiException("stopped before the end");
            }
            if (referenceFrames != null && (video.frames() > frames || referenceFrames.next())) {
                Log.warning((video.frames() > frames ? reference : file) + " has fewer frames, so only "
                        + (frames == 1 ? "the first frame was" : "the first " + frames + " frames were") + " measured");
            }
            video.warnings(referenceFrames).forEach(Log::warning);
            List<Metric> metrics = applicable(reference != null, frames > 1);
            Scoring.tooSmall(video.size(), metrics).ifPresent(why -> Log.warning(file + why));
            if (frames > 1 && frames < FlickerMeter.FRAMES_FOR_CDC) {
                Log.warning(file + " is too short for CDC (" + FlickerMeter.FRAMES_FOR_CDC + " frames)");
            }
            flicker.values().forEach(scores::add);
            return new Measurement(metrics, scores.means());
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

    /** Returns one JSON object, with null for each metric that could not be measured. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            for (Metric metric : metrics) {
                json.writeObjectField(metric.key(), values.get(metric));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    public String table() {
        return TextTable.of(metrics.stream()
                .map(metric -> List.of(metric.key(), TextTable.cell(values.get(metric), 4)))
                .toList());
    }
}
