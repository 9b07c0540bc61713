package org.secchi.server.http;

import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.METHOD;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.TextValues;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingException;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.settings.ValueType;
import org.secchi.frame.Region;
import org.secchi.media.Size;

/** A change of the live settings, from JSON. Whatever is wrong with it throws IllegalArgumentException. */
final class SettingsPatch {
    private static final int LARGEST_COORDINATE = 1_000_000;

    /** Every release reports these, and never as null, so a patch that has them all is a status that was sent back. */
    private static final List<Setting<?>> IN_EVERY_STATUS = List.of(METHOD, STRENGTH, SMOOTHING, FROZEN);

    private final Map<?, ?> fields;

    SettingsPatch(Map<?, ?> fields) {
        this.fields = fields;
        List<String> known = SettingTable.live().stream().map(Setting::field).toList();
        for (Object key : fields.keySet()) {
            if (!known.contains(String.valueOf(key))) {
                throw new IllegalArgumentException(
                        "'" + key + "' cannot be changed; the settings are " + String.join(", ", known));
            }
        }
    }

    /**
     * Leaves what the patch does not name.
     *
     * @param initial what the stream started with. A newly chosen method gets its parameters from there
     * @param size the camera's, if it is known
     */
    Settings applyTo(Settings now, Settings initial, @Nullable Size size) {
        try {
            Settings.Builder changed = now.toBuilder();
            for (Setting<?> setting : SettingTable.live()) {
                if (leavesToMethod(setting, now)) {
                    changed.clear(setting);
                } else if (fields.containsKey(setting.field()) && !setting.equals(PARAMETERS)) {
                    set(changed, setting, size);
                }
            }
            Method method = changed.set(PARAMETERS, Map.of()).build().method();
            return changed.set(PARAMETERS, parametersOf(method, now, initial)).build();
        } catch (SettingException e) {
            throw new IllegalArgumentException(e.message(Setting::field), e);
        }
    }

    /** A client may send back all that it read. A default that it has not changed is then not a choice of its own. */
    private boolean leavesToMethod(Setting<?> setting, Settings now) {
        return switch (fields.get(setting.field())) {
            case String text -> setting.meansNotGiven(text);
            case Number number ->
                now.isLeftToMethod(setting)
                        && now.get(setting).equals(number.doubleValue())
                        && IN_EVERY_STATUS.stream().allMatch(other -> fields.containsKey(other.field()));
            case null, default -> false;
        };
    }

    @SuppressWarnings("unchecked") // Each case gives the type of its setting.
    private <T> void set(Settings.Builder settings, Setting<T> setting, @Nullable Size size) {
        Object json = fields.get(setting.field());
        ValueType<?> type = setting.type();
        Object value =
                switch (type) {
                    case ValueType.Toggle _ -> require(setting, json, Boolean.class, "true or false");
                    case ValueType.Decimal decimal
                    when decimal.unit() == ValueType.Decimal.Unit.GAIN && (json == null || json.equals("off")) ->
                        Double.POSITIVE_INFINITY;
                    case ValueType.Decimal _ ->
                        require(setting, json, Number.class, "a number").doubleValue();
                    case ValueType.AutoOr _ when ValueType.AutoOr.AUTO.equals(json) -> Optional.empty();
                    case ValueType.AutoOr _ ->
                        Optional.of(require(setting, json, Number.class, "a number or \"auto\"")
                                .doubleValue());
                    case ValueType.Choice<?> choice -> choice.parse(require(setting, json, String.class, "a name"));
                    case ValueType.Rectangle _ -> Optional.ofNullable(json).map(sides -> region(setting, sides, size));
                    case ValueType.Pairs _ -> throw new IllegalStateException("parameters depend on the method");
                };
        settings.set(setting, (T) value);
    }

    /** The patch's pairs are merged in, and a null takes one back to its default. */
    private Map<String, String> parametersOf(Method method, Settings now, Settings initial) {
        boolean switched = method != now.method();
        Map<String, String> parameters = method.ownOf((switched ? initial : now).get(PARAMETERS));
        if (!fields.containsKey(PARAMETERS.field())) {
            return parameters;
        }
        Map<?, ?> pairs =
                require(PARAMETERS, fields.get(PARAMETERS.field()), Map.class, "an object, such as {\"k\": 4}");
        // A client may send back all that it read with only the method changed. The old method's own are left out.
        boolean sentBack = switched && pairs.equals(now.get(PARAMETERS));
        Map<?, ?> applicable = sentBack ? method.ownOf(now.get(PARAMETERS)) : pairs;
        applicable.forEach((key, value) -> {
            String name = method.parameter(String.valueOf(key)).name();
            if (value == null) {
                parameters.remove(name);
            } else {
                parameters.put(
                        name,
                        value instanceof Number number ? TextValues.plain(number.doubleValue()) : value.toString());
            }
        });
        return parameters;
    }

    private static <V> V require(Setting<?> setting, @Nullable Object json, Class<V> type, String expected) {
        if (json == null || !type.isInstance(json)) {
            throw new SettingException(setting, "must be " + expected);
        }
        return type.cast(json);
    }

    private static Region region(Setting<?> setting, Object json, @Nullable Size size) {
        List<?> sides =
                switch (json) {
                    case Map<?, ?> named
                    when named.size() == SettingsJson.SIDES.size() ->
                        SettingsJson.SIDES.stream().map(named::get).toList();
                    case List<?> listed -> listed;
                    case String typed -> List.of(typed.split(" *, *"));
                    default -> List.of();
                };
        int[] pixels = sides.stream()
                .map(String::valueOf)
                .filter(side -> side.matches("\\d{1,7}"))
                .mapToInt(Integer::parseInt)
                .filter(side -> side < LARGEST_COORDINATE)
                .toArray();
        if (sides.size() != SettingsJson.SIDES.size() || pixels.length != sides.size()) {
            throw new SettingException(setting, "must be null, or x, y, width and height in whole pixels");
        }
        Region region = new Region(pixels[0], pixels[1], pixels[2], pixels[3]);
        return size == null
                ? region
                : region.within(size.width(), size.height())
                        .orElseThrow(
                                () -> new SettingException(setting, region + " lies outside the " + size + " picture"));
    }
}
