package org.secchi.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.secchi.SecchiException;
import org.secchi.media.mux.FileTrailer;

/**
 * What an output says of how it was made. It is a JSON object in the file's {@link FileTrailer}, so it gets its name
 * together with the pixels and moves with them. A reader skips the fields that it does not know, and the version
 * changes only if a field changes its meaning.
 */
record OutputRecord(InputFingerprint input) {
    private static final int VERSION = 1;
    private static final JsonFactory JSON = new JsonFactory();

    /** Returns nothing for an output of the first release, or of another program. */
    static Optional<OutputRecord> readFrom(Path output) {
        try {
            return FileTrailer.read(output).flatMap(OutputRecord::parse);
        } catch (IOException e) {
            throw new SecchiException("cannot read " + output, e);
        }
    }

    static Optional<OutputRecord> parse(String text) {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = JSON.createParser(text)) {
            for (JsonToken token; (token = json.nextToken()) != null; ) {
                if (token.isScalarValue()) {
                    values.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
                }
            }
            return String.valueOf(VERSION).equals(values.get("/v"))
                    ? Optional.of(new OutputRecord(new InputFingerprint(
                            values.getOrDefault("/input/place", ""),
                            Long.parseLong(values.getOrDefault("/input/size", "")),
                            Long.parseLong(values.getOrDefault("/input/modified", "")),
                            values.getOrDefault("/input/sample", ""),
                            values.getOrDefault("/input/crc32c", ""))))
                    : Optional.empty();
        } catch (IOException | NumberFormatException _) {
            return Optional.empty();
        }
    }

    /** Adds it to a file that is otherwise complete. */
    void appendTo(Path output) {
        StringWriter text = new StringWriter();
        try {
            try (JsonGenerator json = JSON.createGenerator(text)) {
                json.writeStartObject();
                json.writeNumberField("v", VERSION);
                json.writeObjectFieldStart("input");
                json.writeStringField("place", input.place());
                json.writeNumberField("size", input.size());
                json.writeNumberField("modified", input.modified());
                json.writeStringField("sample", input.sample());
                json.writeStringField("crc32c", input.checksum());
                json.writeEndObject();
                json.writeEndObject();
            }
            FileTrailer.append(output, text.toString());
        } catch (IOException e) {
            throw new SecchiException("cannot write " + output, e);
        }
    }
}
