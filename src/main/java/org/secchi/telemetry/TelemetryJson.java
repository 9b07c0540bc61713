package org.secchi.telemetry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.OptionalLong;

/** A record as one line of JSON. */
public final class TelemetryJson {
    private static final JsonFactory JSON = new JsonFactory();

    private TelemetryJson() {}

    public static String of(Telemetry record) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            for (Map.Entry<String, Object> field : record.fields().entrySet()) {
                json.writeObjectField(field.getKey(), field.getValue());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /**
     * The frame number of a record of any version, or nothing if the text is not one JSON object on one line with such a
     * number. Text that passes is safe to print as it stands, with the fields that this version does not know.
     */
    static OptionalLong frameOf(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            return OptionalLong.empty();
        }
        try (JsonParser json = JSON.createParser(text)) {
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
