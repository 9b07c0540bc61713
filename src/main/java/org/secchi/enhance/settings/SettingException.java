package org.secchi.enhance.settings;

import java.util.function.Function;

/** A bad value of a setting. Each front end names the setting in its own way: as a flag, a key or a field. */
public final class SettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final transient Setting<?> setting;
    private final String problem;

    /** The problem follows the setting's name in a sentence, as in "must be from 0 to 1". */
    public SettingException(Setting<?> setting, String problem) {
        super(setting.key() + " " + problem);
        this.setting = setting;
        this.problem = problem;
    }

    public String message(Function<Setting<?>, String> naming) {
        return naming.apply(setting) + " " + problem;
    }
}
