package org.secchi.cli.options;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.secchi.Log;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.settings.ValueType;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each setting of the {@link SettingTable}. */
public final class PictureFlags {
    private static final Object NOT_GIVEN = new Object();

    private final Map<Setting<?>, OptionSpec> options = new LinkedHashMap<>();

    /** Picocli calls it while it reads the command's annotations. */
    @Spec
    void addOptionsTo(CommandSpec spec) {
        for (Setting<?> setting : SettingTable.all()) {
            if (setting.hasFlag()) {
                OptionSpec option = optionFor(setting);
                options.put(setting, option);
                spec.addOption(option);
            }
        }
    }

    private static OptionSpec optionFor(Setting<?> setting) {
        OptionSpec.Builder option = OptionSpec.builder(setting.flag()).description(describe(setting));
        ValueType<?> type = setting.type();
        switch (type) {
            case ValueType.Toggle _ -> option.type(boolean.class).initialValue(false);
            case ValueType.Pairs _ ->
                option.type(Map.class)
                        .auxiliaryTypes(String.class, String.class)
                        .paramLabel(type.placeholder());
            default ->
                option.type(Object.class)
                        .converters(text ->
                                setting.meansNotGiven(text) ? NOT_GIVEN : Converters.checked(() -> type.parse(text)))
                        .paramLabel(type.placeholder());
        }
        if (type instanceof ValueType.Choice<?> choice) {
            option.completionCandidates(choice.labels());
        }
        return option.build();
    }

    /** Picocli reads a description as a format string. */
    private static String describe(Setting<?> setting) {
        return setting.fullHelp().replace("%", "%%")
                + setting.defaultText().map(text -> " Default: " + text + ".").orElse("");
    }

    public Settings settings() {
        Settings.Builder builder = Settings.DEFAULTS.toBuilder();
        options.forEach((setting, option) -> copy(option, setting, builder));
        return builder.build();
    }

    private static <T> void copy(OptionSpec option, Setting<T> setting, Settings.Builder into) {
        T value = option.getValue();
        if (value != null && !NOT_GIVEN.equals(value)) {
            into.set(setting, value);
        }
    }

    /** Warns once if any of the settings were given flags that have no effect. */
    public static void warnOfUnused(List<Settings> all) {
        if (all.stream()
                .anyMatch(settings -> settings.get(EXACT)
                        && ((settings.isGiven(SMOOTHING) && settings.get(SMOOTHING) > 0)
                                || (settings.isGiven(MAX_GAIN) && Double.isFinite(settings.get(MAX_GAIN)))))) {
            Log.warning(SMOOTHING.flag() + " and " + MAX_GAIN.flag() + " have no effect with " + EXACT.flag());
        }
    }
}
