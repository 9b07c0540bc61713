package org.secchi.telemetry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.OptionalLong;

/** A record as one line of JSON. */
public final class TelemetryJson {
    /** Apart, so that only a reader of telemetry loads a parser. */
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
        int start = json.length();
        record.describe(new Fields(json) {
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
            String quote() {
                return "\"";
            }
        });
        json.append('}').setCharAt(start, '{');
    }

    /**
     * The frame number of a record of any version, or nothing if the text is not one JSON object on one line with such a
     * number. Text that passes is safe to print as it stands, with the fields that this version does not know.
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
