package org.secchi.report;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;

/** A method with its settings, under the name that it has in a report. */
public record ComparedMethod(String label, Settings settings) {
    /** The unprocessed input, which is the first row of every table. */
    static final ComparedMethod INPUT = new ComparedMethod("input", Settings.of(Method.NONE));

    /** Reads METHOD[:exact][:KEY=VALUE]…, and throws IllegalArgumentException if it cannot. */
    public static ComparedMethod parse(String text, boolean allExact) {
        List<String> words = Stream.of(text.split(":", -1)).map(String::strip).toList();
        Method method = Method.named(words.getFirst());
        List<String> options = words.subList(1, words.size());
        Map<String, String> parameters = new HashMap<>();
        for (String option : options) {
            String[] pair = option.split("=", 2);
            if (pair.length == 2) {
                parameters.put(pair[0], pair[1]);
            } else if (!option.equals("exact")) {
                throw new IllegalArgumentException(
                        "cannot read '" + text + "'; write a method as in glhdf, glhdf:exact or glhdf:picr=false");
            }
        }

        return new ComparedMethod(
                Stream.concat(Stream.of(method.label()), options.stream()).collect(Collectors.joining(":")),
                Settings.of(method)
                        .with(EXACT, allExact || options.contains("exact"))
                        .with(PARAMETERS, parameters));
    }
}
