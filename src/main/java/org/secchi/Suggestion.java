package org.secchi;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests the choice that is nearest to a mistyped word. */
public final class Suggestion {
    private Suggestion() {}

    public static String nearest(String typed, Collection<String> choices) {
        String word = typed.toLowerCase(Locale.ROOT);
        return Collections.min(
                choices,
                Comparator.comparing(
                        choice -> LevenshteinDistance.getDefaultInstance().apply(word, choice)));
    }

    /** The end of a message about a wrong choice. */
    public static String advice(String typed, Collection<String> choices) {
        return "choose from " + String.join(", ", choices) + " (the nearest is " + nearest(typed, choices) + ")";
    }
}
