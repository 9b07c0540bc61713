package org.secchi.server.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.settings.ValueType;
import org.secchi.frame.Region;

/** The live settings as JSON: their values, and their schema, from which the page also builds its controls. */
final class SettingsJson {
    static final List<String> SIDES = List.of("x", "y", "width", "height");

    private SettingsJson() {}

    static Map<String, @Nullable Object> values(Settings settings) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        SettingTable.live().forEach(setting -> fields.put(setting.field(), toJson(setting, settings.get(setting))));
        return fields;
    }

    /** The fields whose reported value is only a default, from which the method may depart. */
    static List<String> leftToMethod(Settings settings) {
        return SettingTable.live().stream()
                .filter(settings::isLeftToMethod)
                .map(Setting::field)
                .toList();
    }

    private static @Nullable Object toJson(Setting<?> setting, Object value) {
        Object json = toJson(value);
        return json == null && setting.type() instanceof ValueType.AutoOr ? ValueType.AutoOr.AUTO : json;
    }

    private static @Nullable Object toJson(Object value) {
        return switch (value) {
            case Optional<?> optional -> optional.isPresent() ? toJson(optional.get()) : null;
            case Double number when number.isInfinite() -> null;
            case Enum<?> choice -> ValueType.Choice.label(choice);
            case Region region ->
                object("x", region.x(), "y", region.y(), "width", region.width(), "height", region.height());
            default -> value;
        };
    }

    /** A JSON Schema, as OpenAPI 3.1 takes it. */
    static Map<String, Object> schema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Setting<?> setting : SettingTable.live()) {
            Map<String, Object> property = object("title", setting.title(), "description", setting.help());
            property.putAll(schemaOf(setting.type()));
            if (setting.isAutoUnlessGiven()) {
                property.putAll(object("type", List.of("number", "null", "string"), "pattern", "^(auto|off)$"));
            }
            properties.put(setting.field(), property);
        }
        return object("type", "object", "properties", properties);
    }

    private static Map<String, Object> schemaOf(ValueType<?> type) {
        return switch (type) {
            case ValueType.Toggle _ -> object("type", "boolean");
            case ValueType.Decimal decimal -> schemaOf(decimal);
            case ValueType.AutoOr(ValueType.Decimal number) -> {
                Map<String, Object> schema = schemaOf(number);
                schema.putAll(object("type", List.of("number", "string"), "pattern", "^auto$"));
                yield schema;
            }
            // Later releases add choices, so they are not an enum, which a generated client would hold us to.
            case ValueType.Choice<?> choice -> object("type", "string", "examples", choice.labels());
            case ValueType.Rectangle _ ->
                object(
                        "type",
                        List.of("object", "null"),
                        "required",
                        SIDES,
                        "properties",
                        object("x", wholeFrom(0), "y", wholeFrom(0), "width", wholeFrom(1), "height", wholeFrom(1)));
            case ValueType.Pairs _ ->
                object(
                        "type",
                        "object",
                        "additionalProperties",
                        object("type", List.of("string", "number", "boolean", "null")));
        };
    }

    private static Map<String, Object> schemaOf(ValueType.Decimal decimal) {
        ValueType.Decimal.Unit unit = decimal.unit();
        Map<String, Object> schema = object(
                "type", unit == ValueType.Decimal.Unit.GAIN ? List.of("number", "null") : "number",
                "minimum", decimal.min(),
                "x-slider",
                        object(
                                "max",
                                decimal.sliderMax(),
                                "step",
                                decimal.sliderStep(),
                                "unit",
                                ValueType.Choice.label(unit)));
        if (Double.isFinite(decimal.max())) {
            schema.put("maximum", decimal.max());
        }
        return schema;
    }

    private static Map<String, Object> wholeFrom(int minimum) {
        return object("type", "integer", "minimum", minimum);
    }

    /** Takes names and values in turn, and keeps their order. */
    private static Map<String, Object> object(Object... members) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            object.put((String) members[i], members[i + 1]);
        }
        return object;
    }
}
