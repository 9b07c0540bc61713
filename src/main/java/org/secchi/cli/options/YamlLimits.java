package org.secchi.cli.options;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Follows a YAML parser's events, to refuse a file before its nodes could exhaust the stack, the memory or the time. */
final class YamlLimits {
    static final int MAX_ALIASES = 1000;

    private static final int MAX_DEPTH = 16;
    private static final int MAX_VALUES = 20_000;
    private static final int MAX_VALUE_LENGTH = 8192;

    /** The size of an anchor's collection while it is still being read. */
    private static final int UNFINISHED = -1;

    private record OpenCollection(Optional<Anchor> anchor, int valuesBefore) {}

    private final Deque<OpenCollection> open = new ArrayDeque<>();
    private final Map<Anchor, Integer> sizes = new HashMap<>();
    private int values;
    private int aliases;

    /** Returns the limit that this event breaks, as a message. */
    Optional<String> check(Event event) {
        switch (event) {
            case CollectionStartEvent start -> {
                open.push(new OpenCollection(start.getAnchor(), values++));
                start.getAnchor().ifPresent(anchor -> sizes.put(anchor, UNFINISHED));
                if (open.size() > MAX_DEPTH) {
                    return Optional.of("lists and keys may be nested at most " + MAX_DEPTH + " deep");
                }
            }
            case CollectionEndEvent _ -> {
                OpenCollection ended = open.pop();
                ended.anchor().ifPresent(anchor -> sizes.replace(anchor, UNFINISHED, values - ended.valuesBefore()));
            }
            case ScalarEvent scalar -> {
                values++;
                scalar.getAnchor().ifPresent(anchor -> sizes.put(anchor, 1));
                if (scalar.getValue().length() > MAX_VALUE_LENGTH) {
                    return Optional.of("a value may have at most " + MAX_VALUE_LENGTH + " characters");
                }
            }
            case AliasEvent alias -> {
                int size = sizes.getOrDefault(alias.getAlias(), 1);
                if (size == UNFINISHED) {
                    return Optional.of("an alias cannot stand for something that holds it");
                }
                values += size;
                if (++aliases > MAX_ALIASES) {
                    return Optional.of("a settings file may have at most " + MAX_ALIASES + " aliases");
                }
            }
            default -> {}
        }
        return values > MAX_VALUES
                ? Optional.of("a settings file may have at most " + MAX_VALUES
                        + " keys and values, counting those that aliases stand for")
                : Optional.empty();
    }
}
