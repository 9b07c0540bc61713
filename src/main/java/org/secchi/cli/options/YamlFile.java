package org.secchi.cli.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.secchi.SecchiException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** A YAML file in UTF-8 or UTF-16, as nodes that know their lines. Its errors quote no line, which may hold a password. */
record YamlFile(Path path) {
    private static final int MAX_BYTES = 1 << 20;

    /** Returns nothing if the file holds only comments. */
    Optional<Node> read() {
        String text = decode(bytes()).replace("\uFEFF", "");
        try {
            LoadSettings settings = LoadSettings.builder()
                    .setMaxAliasesForCollections(YamlLimits.MAX_ALIASES)
                    .build();
            YamlLimits limits = new YamlLimits();
            for (Event event : new Parse(settings).parseString(text)) {
                limits.check(event).ifPresent(broken -> {
                    throw new IllegalArgumentException(location(event.getStartMark()) + ": " + broken);
                });
            }
            return new Compose(settings).composeString(text);
        } catch (MarkedYamlEngineException e) {
            throw new IllegalArgumentException(
                    location(e.getProblemMark()) + ": this is not valid YAML; " + advice(e, text));
        } catch (YamlEngineException _) {
            throw new IllegalArgumentException(path + " is not a YAML text file");
        }
    }

    private static String advice(MarkedYamlEngineException failure, String text) {
        if (String.valueOf(failure.getProblem()).contains("\\t")) {
            return "indent with spaces, not tabs";
        }
        return text.contains("\u00A0")
                ? "the file has no-break spaces, as from a web page, so replace those with plain ones"
                : "check the indentation, and quote values that hold punctuation";
    }

    String location(Node node) {
        return location(node.getStartMark());
    }

    private String location(Optional<Mark> mark) {
        return path + mark.map(at -> ", line " + (at.getLine() + 1)).orElse("");
    }

    private byte[] bytes() {
        try (InputStream file = Files.newInputStream(path)) {
            byte[] bytes = file.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(path + " is too large; a settings file may have at most 1 MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new SecchiException("cannot read " + path, e);
        }
    }

    private String decode(byte[] bytes) {
        ByteBuffer content = ByteBuffer.wrap(bytes);
        int start = bytes.length < 2 ? 0x2020 : content.getChar(0);
        Charset charset = start == 0xFEFF || start <= 0xFF
                ? StandardCharsets.UTF_16BE
                : start == 0xFFFE || (start & 0xFF) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
        try {
            return charset.newDecoder().decode(content).toString();
        } catch (CharacterCodingException _) {
            // The code page cannot be detected, and a wrong guess could corrupt a password.
            int line = new String(bytes, 0, content.position(), charset).split("\n", -1).length;
            throw new IllegalArgumentException(
                    path + ", line " + line + ": the text is neither UTF-8 nor UTF-16; save it as UTF-8");
        }
    }
}
