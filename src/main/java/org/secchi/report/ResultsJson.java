package org.secchi.report;

import static org.secchi.enhance.settings.SettingTable.EXACT;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Folders;
import org.secchi.detect.DetectionScore;

/** Writes the results as the JSON that the page's script reads. */
final class ResultsJson {
    private final JsonGenerator json;
    private final ComparisonResults results;
    private final List<Column> columns;

    private interface Element<T extends @Nullable Object> {
        void write(T element) throws IOException;
    }

    ResultsJson(JsonGenerator json, ComparisonResults results) {
        this.json = json;
        this.results = results;
        columns = Column.ofScores(results);
    }

    void write() throws IOException {
        CompareRequest request = results.request();
        List<ComparisonResults.MethodResult> overall = results.overall();
        json.writeStartObject();
        json.writeStringField(
                "title", String.valueOf(Folders.real(request.input()).getFileName()));
        json.writeBooleanField("complete", results.complete());
        json.writeBooleanField("referenced", request.references() != null);
        json.writeStringField("caveat", results.caveat());
        list("methods", request.inputAndMethods(), compared -> json.writeString(compared.label()));
        list(
                "exact",
                request.methods(),
                compared -> json.writeBoolean(compared.settings().get(EXACT)));
        list("problems", results.problems(), json::writeString);
        list("columns", columns, this::column);
        list("rows", overall, result -> row(columns, result));
        list("items", results.files(), this::item);
        if (results.hasTargets()) {
            detection(overall);
        }
        json.writeEndObject();
    }

    private void column(Column column) throws IOException {
        json.writeStartObject();
        json.writeStringField("title", column.title());
        json.writeStringField("better", column.better().name());
        json.writeNumberField("decimals", column.decimals());
        json.writeEndObject();
    }

    private void row(List<Column> of, ComparisonResults.MethodResult result) throws IOException {
        array(of, column -> number(column.value().apply(result)));
    }

    private void item(ComparisonResults.ComparedFile item) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", item.name());
        json.writeStringField("size", item.size().toString());
        list("rows", item.results(), result -> row(columns, result));
        list("times", item.times(), this::number);
        list("emes", item.results(), result -> array(result.emes(), this::number));
        list("views", item.previewFrames(), frame -> {
            json.writeStartObject();
            json.writeNumberField("time", frame.time());
            list("pictures", frame.previews(), preview -> json.writeString(preview.picture()));
            list(
                    "histograms",
                    frame.previews(),
                    preview -> array(preview.levels().after(), json::writeObject));
            list("curves", frame.previews(), preview -> array(preview.levels().curve(), this::number));
            json.writeEndObject();
        });
        json.writeEndObject();
    }

    private void detection(List<ComparisonResults.MethodResult> overall) throws IOException {
        DetectionScore any = overall.getFirst().detections().getFirst();
        List<Column> own = Column.ofDetection();
        json.writeObjectFieldStart("detection");
        json.writeStringField("polarity", results.request().polarity().name());
        json.writeNumberField("targets", any.targets());
        json.writeNumberField("pictures", any.pictures());
        list("columns", own, this::column);
        list("rows", overall, result -> row(own, result));
        list(
                "curves",
                overall,
                result -> array(
                        result.detections(),
                        point -> array(
                                List.of(point.detectionRate(), point.falsePixelRate(), point.falseAlarmsPerPicture()),
                                this::number)));
        json.writeEndObject();
    }

    private void number(@Nullable Double value) throws IOException {
        json.writeObject(value == null ? null : value.floatValue());
    }

    private <T extends @Nullable Object> void list(String name, List<T> elements, Element<T> each) throws IOException {
        json.writeFieldName(name);
        array(elements, each);
    }

    private <T extends @Nullable Object> void array(List<T> elements, Element<T> each) throws IOException {
        json.writeStartArray();
        for (T element : elements) {
            each.write(element);
        }
        json.writeEndArray();
    }
}
