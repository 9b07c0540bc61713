package org.secchi.server.http;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import org.secchi.media.Size;

/** A change of the picture settings, from JSON. Whatever is wrong with it throws IllegalArgumentException. */
final class SettingsPatch {
    private static final List<String> KEYS = List.of("method", "strength", "smoothing", "maxGain", "roi", "frozen");
    private static final List<String> SIDES = List.of("x", "y", "width", "height");
    private static final int LARGEST_COORDINATE = 1_000_000;

    private final Map<?, ?> fields;

    SettingsPatch(Map<?, ?> fields) {
        this.fields = fields;
        for (Object key : fields.keySet()) {
            if (!KEYS.contains(String.valueOf(key))) {
                throw new IllegalArgumentException(
                        "'" + key + "' cannot be changed; the settings are " + String.join(", ", KEYS));
            }
        }
    }

    /**
     * Leaves what the patch does not name.
     *
     * @param parameters those that the stream started with, of which each method gets its own
     * @param size the camera's, if it is known
     */
    Settings applyTo(Settings now, Map<String, String> parameters, @Nullable Size size) {
        Method method =
                fields.containsKey("method") ? Method.named(get("method", String.class, "a name")) : now.method();
        double strength = number("strength", now.strength());
        double smoothing = number("smoothing", now.smoothing());
        boolean unlimited =
                fields.containsKey("maxGain") && (fields.get("maxGain") == null || "off".equals(fields.get("maxGain")));
        double maxGain = unlimited ? Settings.NO_LIMIT : number("maxGain", now.maxGain());
        Region roi = fields.containsKey("roi") ? region(fields.get("roi"), size) : now.roi();
        boolean frozen = fields.containsKey("frozen") ? get("frozen", Boolean.class, "true or false") : now.frozen();
        try {
            return new Settings(
                    method, now.exact(), method.ownOf(parameters), strength, smoothing, maxGain, roi, frozen);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage())
                            .replace("--max-gain", "maxGain")
                            .replace("--", ""),
                    e);
        }
    }

    private double number(String key, double otherwise) {
        return fields.containsKey(key) ? get(key, Number.class, "a number").doubleValue() : otherwise;
    }

    private <T> T get(String key, Class<T> type, String expected) {
        Object value = fields.get(key);
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException(key + " must be " + expected);
        }
        return type.cast(value);
    }

    private static @Nullable Region region(@Nullable Object value, @Nullable Size size) {
        if (value == null) {
            return null;
        }
        List<?> sides =
                switch (value) {
                    case Map<?, ?> named
                    when named.size() == SIDES.size() ->
                        SIDES.stream().map(named::get).toList();
                    case List<?> listed -> listed;
                    case String flag -> List.of(flag.split(" *, *"));
                    default -> List.of();
                };
        int[] pixels = sides.stream()
                .map(String::valueOf)
                .filter(side -> side.matches("\\d{1,7}"))
                .mapToInt(Integer::parseInt)
                .filter(side -> side < LARGEST_COORDINATE)
                .toArray();
        if (sides.size() != SIDES.size() || pixels.length != SIDES.size()) {
            throw new IllegalArgumentException("roi must be null, or x, y, width and height in whole pixels");
        }
        Region region = new Region(pixels[0], pixels[1], pixels[2], pixels[3]);
        return size == null
                ? region
                : region.within(size.width(), size.height())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "roi " + region + " lies outside the " + size + " picture"));
    }
}
