package org.secchi.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.secchi.Webjars;

/** Writes the page as one file, with its styles, scripts, figures and pictures inside it. */
final class ReportPage {
    private static final Pattern INCLUDE = Pattern.compile("/\\* include (\\S+) \\*/");
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .characterEscapes(new ScriptEscapes())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private ReportPage() {}

    static void write(ComparisonResults results, Writer out) throws IOException {
        String template = resource("report/index.html");
        Matcher include = INCLUDE.matcher(template);
        int written = 0;
        for (; include.find(); written = include.end()) {
            out.write(template, written, include.start() - written);
            if (include.group(1).equals("results")) {
                try (JsonGenerator json = JSON.createGenerator(out)) {
                    new ResultsJson(json, results).write();
                }
            } else {
                out.write(resource(include.group(1).replace("uplot", Webjars.UPLOT)));
            }
        }
        out.write(template, written, template.length() - written);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** With no "&lt;" left in the JSON, no file name can end the element that holds it. */
    private static final class ScriptEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] escapes = standardAsciiEscapesForJSON();
            escapes['<'] = ESCAPE_STANDARD;
            return escapes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
