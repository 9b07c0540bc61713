package org.secchi.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Folders;
import org.secchi.metric.Detections;

/** The findings as the page's script reads them. */
final class FindingsJson {
    private final JsonGenerator json;
    private final Findings findings;
    private final List<Column> columns;

    private interface Element<T extends @Nullable Object> {
        void write(T element) throws IOException;
    }

    FindingsJson(JsonGenerator json, Findings findings) {
        this.json = json;
        this.findings = findings;
        columns = Column.ofScores(findings);
    }

    void write() throws IOException {
        Brief brief = findings.brief();
        List<Findings.Result> overall = findings.overall();
        json.writeStartObject();
        json.writeStringField(
                "title", String.valueOf(Folders.real(brief.input()).getFileName()));
        json.writeBooleanField("complete", findings.complete());
        json.writeBooleanField("referenced", brief.references() != null);
        json.writeStringField("caveat", findings.caveat());
        list("methods", brief.lineUp(), contender -> json.writeString(contender.label()));
        list(
                "exact",
                brief.contenders(),
                contender -> json.writeBoolean(contender.settings().exact()));
        list("problems", findings.problems(), json::writeString);
        list("columns", columns, this::column);
        list("rows", overall, result -> row(columns, result));
        list("items", findings.items(), this::item);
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

    private void row(List<Column> of, Findings.Result result) throws IOException {
        array(of, column -> number(column.value().apply(result)));
    }

    private void item(Findings.Item item) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", item.name());
        json.writeStringField("size", item.size().toString());
        list("rows", item.results(), result -> row(columns, result));
        list("times", item.times(), this::number);
        list("emes", item.results(), result -> array(result.emes(), this::number));
        list("views", item.views(), view -> {
            json.writeStartObject();
            json.writeNumberField("time", view.time());
            list("pictures", view.looks(), look -> json.writeString(look.picture()));
            list("histograms", view.looks(), look -> array(look.levels().after(), json::writeObject));
            list("curves", view.looks(), look -> array(look.levels().curve(), this::number));
            json.writeEndObject();
        });
        json.writeEndObject();
    }

    private void detection(List<Findings.Result> overall) throws IOException {
        Detections any = overall.getFirst().detections().getFirst();
        List<Column> own = Column.ofDetection();
        json.writeObjectFieldStart("detection");
        json.writeStringField("polarity", findings.brief().polarity().name());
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
