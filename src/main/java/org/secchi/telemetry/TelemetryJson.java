package org.secchi.telemetry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.secchi.detect.FrameTargets;

/** Writes a telemetry record as one line of JSON. */
public final class TelemetryJson {
    /** A lazy holder, so that the parser is loaded only when telemetry is read. */
    private static final class Parsers {
        static final JsonFactory JSON = new JsonFactory();
    }

    private TelemetryJson() {}

    public static String of(Telemetry record) {
        StringBuilder json = new StringBuilder(256);
        append(record, json);
        return json.toString();
    }

    static void append(Telemetry record, StringBuilder json) {
        new JsonFieldWriter(json).object(record::writeTo);
    }

    /** Returns only the array of targets, for a CSV cell. */
    static String of(List<FrameTargets.TrackedTarget> targets) {
        JsonFieldWriter writer = new JsonFieldWriter(new StringBuilder());
        writer.array(targets);
        return writer.out.toString();
    }

    private static final class JsonFieldWriter extends FieldWriter {
        JsonFieldWriter(StringBuilder out) {
            super(out);
        }

        /** Every name is written after a comma, and the first comma is then replaced by the opening brace. */
        void object(Consumer<FieldWriter> content) {
            int start = out.length();
            content.accept(this);
            out.append('}').setCharAt(start, '{');
        }

        void array(List<FrameTargets.TrackedTarget> targets) {
            out.append('[');
            for (int i = 0; i < targets.size(); i++) {
                FrameTargets.TrackedTarget target = targets.get(i);
                out.append(i == 0 ? "" : ",");
                object(fields -> {
                    fields.number("id", target.id());
                    fields.number("x", target.box().x());
                    fields.number("y", target.box().y());
                    fields.number("width", target.box().width());
                    fields.number("height", target.box().height());
                    fields.decimal("score", target.score(), 1);
                });
            }
            out.append(']');
        }

        @Override
        void name(String name) {
            out.append(",\"").append(name).append("\":");
        }

        @Override
        void text(String name, String value) {
            name(name);
            JsonStringEncoder.getInstance().quoteAsString(value, out.append('"'));
            out.append('"');
        }

        @Override
        void targets(String name, List<FrameTargets.TrackedTarget> targets) {
            name(name);
            array(targets);
        }

        @Override
        String quote() {
            return "\"";
        }
    }

    /**
     * The frame number of a record of any version, or nothing if the text is not one JSON object on one line with such
     * a number. Accepted text is safe to print unchanged, including the fields that this version does not know.
     */
    static OptionalLong frameOf(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            return OptionalLong.empty();
        }
        try (JsonParser json = Parsers.JSON.createParser(text)) {
            OptionalLong frame = OptionalLong.empty();
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return frame;
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.VALUE_NUMBER_INT && name.equals("frame")) {
                    frame = OptionalLong.of(json.getLongValue());
                }
                json.skipChildren();
            }
            return json.nextToken() == null ? frame : OptionalLong.empty();
        } catch (IOException _) {
            return OptionalLong.empty();
        }
    }
}
