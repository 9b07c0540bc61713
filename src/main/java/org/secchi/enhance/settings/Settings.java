package org.secchi.enhance.settings;

import static org.secchi.enhance.settings.SettingTable.DENOISE;
import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.METHOD;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.Parameter;

/**
 * A value for each setting of the {@link SettingTable}. It is immutable and always valid: a bad value throws {@link
 * SettingException}, and values that do not go together throw IllegalArgumentException.
 */
public final class Settings {
    public static final Settings DEFAULTS =
            new Settings(new Object[SettingTable.all().size()]);

    /** By each setting's index. Null stands for the default. */
    private final @Nullable Object[] given;

    private Settings(@Nullable Object[] given) {
        this.given = given;
    }

    /** The method's live form with every default. */
    public static Settings of(Method method) {
        return DEFAULTS.with(METHOD, method);
    }

    @SuppressWarnings("unchecked") // Builder.set is the only way in.
    public <T> T get(Setting<T> setting) {
        Object value = given[setting.index];
        return value == null ? setting.defaultValue() : (T) value;
    }

    /** Whether the user gave it, even if as the default. */
    public boolean isGiven(Setting<?> setting) {
        return given[setting.index] != null;
    }

    /** Whether the method is free to choose another value than {@link #get} gives. */
    public boolean isLeftToMethod(Setting<?> setting) {
        return setting.isAutoUnlessGiven() && !isGiven(setting);
    }

    public Method method() {
        return get(METHOD);
    }

    /** The value as it would be typed, or nothing if it is empty. */
    public <T> Optional<String> text(Setting<T> setting) {
        return setting.type().format(get(setting));
    }

    /** The value of one of the method's own {@link Parameter.Range} parameters. */
    public double number(String parameter) {
        return Double.parseDouble(parameter(parameter));
    }

    /** The value of one of the method's own {@link Parameter.Switch} parameters. */
    public boolean isOn(String parameter) {
        return Boolean.parseBoolean(parameter(parameter));
    }

    /** The temporal filter's strength, or nothing for auto. A method's parameter of the same name stands in for it. */
    public Optional<Double> denoise() {
        String parameter = get(PARAMETERS).get(DENOISE.key());
        return parameter == null || parameter.equals("auto") || get(DENOISE).isPresent()
                ? get(DENOISE)
                : Optional.of(Double.valueOf(parameter));
    }

    private String parameter(String name) {
        return get(PARAMETERS).getOrDefault(name, method().parameter(name).defaultText());
    }

    public <T> Settings with(Setting<T> setting, T value) {
        return toBuilder().set(setting, value).build();
    }

    public Builder toBuilder() {
        return new Builder(given.clone());
    }

    /** Whether a grade that was made under the other settings serves under these. A given gain limit is not the default one. */
    public boolean sharesGradeWith(Settings other) {
        List<Setting<?>> all = SettingTable.all();
        for (int i = 0; i < all.size(); i++) {
            Setting<?> setting = all.get(i);
            if (setting.needsNewGrade()
                    && !Objects.equals(given[setting.index], other.given[setting.index])
                    && (setting.isAutoUnlessGiven() || !get(setting).equals(other.get(setting)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && Arrays.equals(given, settings.given);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(given);
    }

    /** Changes several settings at once, in any order. They are checked against each other at the end. */
    public static final class Builder {
        private final @Nullable Object[] values;

        private Builder(@Nullable Object[] values) {
            this.values = values;
        }

        public <T> Builder set(Setting<T> setting, T value) {
            setting.type().problemWith(value).ifPresent(problem -> {
                throw new SettingException(setting, problem);
            });
            values[setting.index] = value instanceof Map<?, ?> pairs ? Map.copyOf(pairs) : value;
            return this;
        }

        /** Makes it as if the setting had never been given. */
        public Builder clear(Setting<?> setting) {
            values[setting.index] = null;
            return this;
        }

        public Settings build() {
            Settings settings = new Settings(values.clone());
            if (settings.get(FROZEN) && settings.get(EXACT)) {
                throw new IllegalArgumentException("the exact forms take each frame alone, so they cannot be frozen");
            }
            settings.get(PARAMETERS)
                    .forEach((name, text) -> settings.method().parameter(name).check(text));
            return settings;
        }
    }
}
