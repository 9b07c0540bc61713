package org.secchi.report;

import static org.secchi.enhance.settings.SettingTable.EXACT;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Folders;
import org.secchi.detect.DetectionScore;

/** The findings as the page's script reads them. */
final class ResultsJson {
    private final JsonGenerator json;
    private final ComparisonResults findings;
    private final List<Column> columns;

    private interface Element<T extends @Nullable Object> {
        void write(T element) throws IOException;
    }

    ResultsJson(JsonGenerator json, ComparisonResults findings) {
        this.json = json;
        this.findings = findings;
        columns = Column.ofScores(findings);
    }

    void write() throws IOException {
        CompareRequest request = findings.request();
        List<ComparisonResults.MethodResult> overall = findings.overall();
        json.writeStartObject();
        json.writeStringField(
                "title", String.valueOf(Folders.real(request.input()).getFileName()));
        json.writeBooleanField("complete", findings.complete());
        json.writeBooleanField("referenced", request.references() != null);
        json.writeStringField("caveat", findings.caveat());
        list("methods", request.inputAndMethods(), compared -> json.writeString(compared.label()));
        list(
                "exact",
                request.methods(),
                compared -> json.writeBoolean(compared.settings().get(EXACT)));
        list("problems", findings.problems(), json::writeString);
        list("columns", columns, this::column);
        list("rows", overall, result -> row(columns, result));
        list("items", findings.files(), this::item);
        if (findings.hasTargets()) {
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
        list("views", item.previewFrames(), view -> {
            json.writeStartObject();
            json.writeNumberField("time", view.time());
            list("pictures", view.previews(), global -> json.writeString(global.picture()));
            list("histograms", view.previews(), global -> array(global.levels().after(), json::writeObject));
            list("curves", view.previews(), global -> array(global.levels().curve(), this::number));
            json.writeEndObject();
        });
        json.writeEndObject();
    }

    private void detection(List<ComparisonResults.MethodResult> overall) throws IOException {
        DetectionScore any = overall.getFirst().detections().getFirst();
        List<Column> own = Column.ofDetection();
        json.writeObjectFieldStart("detection");
        json.writeStringField("polarity", findings.request().polarity().name());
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
