package org.secchi.enhance.settings;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The one declaration of a setting. Its flag, its key in the settings file, its HTTP field, its control on the page and
 * its row in the manual are all made from it.
 */
public final class Setting<T> {
    /** Where the page and the manual put a setting. */
    public enum Group {
        PICTURE,
        DETECTOR
    }

    public enum Trait {
        /** It may change while a stream runs. */
        LIVE,
        /** It has no flag and no key, since it only means something while a stream runs. */
        LIVE_ONLY,
        /** A grade is made for one value of it, so a change makes a new grade, which shows at once. */
        NEW_GRADE,
        /** Unless it is given, a method may choose another value than the default. The word auto takes it back. */
        AUTO_UNLESS_GIVEN
    }

    final int index;
    private final String name;
    private final String title;
    private final Group group;
    private final ValueType<T> type;
    private final T defaultValue;
    private final String help;
    private final Set<Trait> traits;

    Setting(
            int index,
            String name,
            String title,
            Group group,
            ValueType<T> type,
            T defaultValue,
            String help,
            Set<Trait> traits) {
        this.index = index;
        this.name = name;
        this.title = title;
        this.group = group;
        this.type = type;
        this.defaultValue = defaultValue;
        this.help = help;
        this.traits = traits;
    }

    /** As a key of the settings file: {@code max-gain}. */
    public String key() {
        return name;
    }

    /** As a flag: {@code --max-gain}. */
    public String flag() {
        return "--" + name;
    }

    /** As a field of JSON or a method of the Java API: {@code maxGain}. */
    public String field() {
        return Pattern.compile("-(.)")
                .matcher(name)
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    }

    /** The label of its control on the page. */
    public String title() {
        return title;
    }

    public Group group() {
        return group;
    }

    public ValueType<T> type() {
        return type;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public String help() {
        return help;
    }

    /** The help, followed by the choices if there are any. */
    public String fullHelp() {
        return type instanceof ValueType.Choice<?> choice
                ? help + " One of " + String.join(", ", choice.labels()) + "."
                : help;
    }

    public boolean isLive() {
        return traits.contains(Trait.LIVE) || traits.contains(Trait.LIVE_ONLY);
    }

    public boolean hasFlag() {
        return !traits.contains(Trait.LIVE_ONLY);
    }

    public boolean isAutoUnlessGiven() {
        return traits.contains(Trait.AUTO_UNLESS_GIVEN);
    }

    /** Whether the text leaves the setting to the method, as if it had not been given. */
    public boolean meansNotGiven(String text) {
        return isAutoUnlessGiven() && text.strip().equalsIgnoreCase(ValueType.AutoOr.AUTO);
    }

    boolean needsNewGrade() {
        return traits.contains(Trait.NEW_GRADE);
    }

    /** The default as a user would type it, or nothing for a switch and for a setting that is empty unless it is given. */
    public Optional<String> defaultText() {
        if (isAutoUnlessGiven()) {
            return Optional.of(ValueType.AutoOr.AUTO);
        }
        return type instanceof ValueType.Toggle
                ? Optional.empty()
                : type.format(defaultValue).map(text -> text.replaceFirst("\\.0$", ""));
    }

    @Override
    public String toString() {
        return name;
    }
}
