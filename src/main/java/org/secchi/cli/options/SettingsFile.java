package org.secchi.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.Secrets;
import org.secchi.Suggestion;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.ValueType;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the settings file, whose keys are the flags' names. Every error names its line. */
public final class SettingsFile {
    public static final Map<String, OptionSpec> SERVICE_FLAGS = flagsOf(new ServiceFlags());
    public static final Map<String, OptionSpec> CAMERA_FLAGS = flagsOf(new CameraFlags());

    private static final int MAX_CAMERAS = 1000;
    private static final int MAX_VALUES_OF_A_KEY = 100;
    private static final String CAMERAS = "--cameras";
    private static final List<String> REPEATABLE = List.of("--set", "--host", "--push", "--trust");
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");
    private static final Map<String, String> BOOLEANS =
            Map.of("true", "true", "yes", "true", "on", "true", "false", "false", "no", "false", "off", "false");

    /** The settings and cameras of a file, or of the command line. */
    public record Contents(List<FlagValue> settings, List<CameraEntry> cameras) {
        public List<FlagValue> valuesOf(Map<String, OptionSpec> flags) {
            return settings.stream()
                    .filter(setting -> flags.containsKey(setting.flag()))
                    .toList();
        }
    }

    private final YamlFile file;
    private final Map<String, String> environment;

    public SettingsFile(Path path, Map<String, String> environment) {
        file = new YamlFile(path);
        this.environment = environment;
    }

    private static Map<String, OptionSpec> flagsOf(Object flags) {
        return CommandSpec.forAnnotatedObject(flags).options().stream()
                .collect(Collectors.toMap(OptionSpec::longestName, option -> option));
    }

    public Contents read() {
        List<String> known = Stream.of(SERVICE_FLAGS.keySet(), CAMERA_FLAGS.keySet(), List.of(CAMERAS))
                .flatMap(Collection::stream)
                .sorted()
                .toList();
        List<FlagValue> settings = new ArrayList<>();
        List<CameraEntry> cameras = new ArrayList<>();
        file.read()
                .ifPresent(root -> byFlag(root, known).forEach((flag, value) -> {
                    if (flag.equals(CAMERAS)) {
                        cameras.addAll(cameras(value));
                    } else {
                        settings.addAll(settings(flag, value));
                    }
                }));
        return new Contents(settings, cameras);
    }

    private List<CameraEntry> cameras(Node mapping) {
        List<NodeTuple> pairs = pairs(mapping, name -> name.matches("[\\p{L}\\p{N}_-]+"));
        if (pairs.size() > MAX_CAMERAS) {
            throw errorAt(mapping, "a service may have at most " + MAX_CAMERAS + " cameras");
        }
        return pairs.stream().map(this::camera).toList();
    }

    private CameraEntry camera(NodeTuple pair) {
        String name = text(pair.getKeyNode());
        if (normalized(name).equals("password")) {
            throw errorAt(
                    pair.getKeyNode(), "password belongs under a camera, so indent it as far as that one's source");
        }
        if (pair.getValueNode() instanceof ScalarNode source) {
            return new CameraEntry(
                    name, new FlagValue("--source", text(source), file.location(pair.getKeyNode())), List.of());
        }
        List<FlagValue> own = new ArrayList<>();
        byFlag(
                        pair.getValueNode(),
                        Stream.concat(CameraEntry.KEYS.stream(), CAMERA_FLAGS.keySet().stream())
                                .sorted()
                                .toList())
                .forEach((flag, value) -> own.addAll(settings(flag, value)));
        FlagValue source = own.stream()
                .filter(setting -> setting.flag().equals("--source"))
                .findFirst()
                .orElse(new FlagValue("--source", "", file.location(pair.getKeyNode())));
        return new CameraEntry(name, source, own);
    }

    private Map<String, Node> byFlag(Node mapping, List<String> known) {
        Map<String, Node> values = new LinkedHashMap<>();
        for (NodeTuple pair : pairs(mapping, key -> flagFor(key, known).isPresent())) {
            String key = text(pair.getKeyNode());
            String flag = flagFor(key, known).orElseThrow(() -> errorAt(pair.getKeyNode(), unknown(key, known)));
            if (values.put(flag, pair.getValueNode()) != null) {
                throw errorAt(pair.getKeyNode(), flag.substring(2) + " is set twice");
            }
        }
        return values;
    }

    private static Optional<String> flagFor(String key, List<String> known) {
        return known.stream()
                .filter(name -> normalized(name).equals(normalized(key)))
                .findFirst();
    }

    private static String unknown(String key, List<String> known) {
        if (SERVICE_FLAGS.keySet().stream().anyMatch(flag -> normalized(flag).equals(normalized(key)))) {
            return key + " is for the whole service, so it belongs at the top, not under a camera";
        }
        if (CameraEntry.KEYS.contains("--" + normalized(key))) {
            return key + " belongs under a camera"
                    + (normalized(key).equals("password")
                            ? "; the service's own is SECCHI_PASSWORD in the environment"
                            : "");
        }
        // Without a space after its colon, a key runs on into its value, which may be a password.
        String word = key.replaceFirst("(?is)(?<=password).*|[:=].*", "");
        return "there is no setting '" + word + "'; the nearest is "
                + Suggestion.nearest(
                        word, known.stream().map(flag -> flag.substring(2)).toList());
    }

    /** Normalizes a key, so that max-gain, max_gain and MaxGain are the same. */
    private static String normalized(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    private List<NodeTuple> pairs(Node node, Predicate<String> isKey) {
        if (node instanceof MappingNode mapping) {
            CutPasswords.in(mapping, isKey).ifPresent(this::refuseCutPassword);
            return mapping.getValue();
        }
        if (isEmpty(node)) {
            return List.of();
        }
        throw errorAt(node, "expected lines of the form 'name: value' here, with a space after the colon");
    }

    private void refuseCutPassword(Node where) {
        throw errorAt(where, CutPasswords.ADVICE);
    }

    private List<FlagValue> settings(String flag, Node value) {
        if (isEmpty(value)) {
            return List.of();
        }
        if (value instanceof CollectionNode<?> items && items.getValue().size() > MAX_VALUES_OF_A_KEY) {
            throw errorAt(value, flag.substring(2) + " takes at most " + MAX_VALUES_OF_A_KEY + " values");
        }
        if (value instanceof SequenceNode items) {
            CutPasswords.in(items).ifPresent(this::refuseCutPassword);
        }
        return switch (value) {
            case ScalarNode _ ->
                List.of(new FlagValue(
                        flag,
                        isSwitch(flag) ? booleanText(flag, value) : text(value, Secrets.isPasswordName(flag)),
                        file.location(value)));
            case SequenceNode list
            when REPEATABLE.contains(flag) ->
                list.getValue().stream()
                        .map(item -> new FlagValue(flag, text(item), file.location(item)))
                        .toList();
            case SequenceNode list
            when hasType(flag, ValueType.Rectangle.class) ->
                List.of(new FlagValue(
                        flag,
                        list.getValue().stream().map(this::text).collect(Collectors.joining(",")),
                        file.location(value)));
            case MappingNode map
            when hasType(flag, ValueType.Pairs.class) ->
                map.getValue().stream()
                        .map(pair -> new FlagValue(
                                flag,
                                text(pair.getKeyNode()).toLowerCase(Locale.ROOT) + "=" + text(pair.getValueNode()),
                                file.location(pair.getKeyNode())))
                        .toList();
            default -> throw errorAt(value, flag.substring(2) + " takes a single value");
        };
    }

    private static boolean hasType(String flag, Class<?> type) {
        return SettingTable.all().stream()
                .anyMatch(setting -> setting.flag().equals(flag) && type.isInstance(setting.type()));
    }

    private static boolean isSwitch(String flag) {
        OptionSpec option = SERVICE_FLAGS.getOrDefault(flag, CAMERA_FLAGS.get(flag));
        return option != null && option.type() == boolean.class;
    }

    private String booleanText(String flag, Node value) {
        String canonical = BOOLEANS.get(text(value).toLowerCase(Locale.ROOT));
        if (canonical == null) {
            throw errorAt(
                    value,
                    flag.substring(2) + " cannot be '" + text(value) + "'; "
                            + Suggestion.advice(text(value), List.of("true", "false")));
        }
        return canonical;
    }

    private static boolean isEmpty(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().matches("(?i)|~|null");
    }

    private String text(Node node) {
        return text(node, false);
    }

    /** Variables are substituted after parsing, so their values cannot change the file's structure. */
    private String text(Node node, boolean isPassword) {
        if (!(node instanceof ScalarNode scalar)) {
            throw errorAt(node, "expected a single value here");
        }
        return VARIABLE.matcher(scalar.getValue()).replaceAll(found -> {
            String value = found.group(1).isEmpty()
                    ? environment.getOrDefault(found.group(2), found.group(3))
                    : found.group().substring(1);
            if (value == null) {
                // Among other text in a password, what looks like a variable may be part of it.
                boolean named = found.group().equals(scalar.getValue()) || !isPassword;
                throw errorAt(
                        node,
                        "the environment variable " + (named ? found.group(2) : "in this password") + " is not set");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    private IllegalArgumentException errorAt(Node node, String what) {
        return new IllegalArgumentException(file.location(node) + ": " + what);
    }
}
