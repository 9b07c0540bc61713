package org.secchi.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.secchi.Secrets;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Finds where YAML's punctuation has moved part of a password into another key or value, which an error or {@code
 * --check} would then show. Each method returns the node to blame.
 */
final class CutPasswords {
    static final String ADVICE =
            "a password seems to be cut here, or is followed by an unknown key; put it in quotes, after 'password: '";

    private static final Pattern RUN_ON_KEY = Pattern.compile("(?i)\\s(password|passwd|pwd) ?:");

    private CutPasswords() {}

    /** Between braces a comma ends a value, and what follows it becomes a key. */
    static Optional<Node> in(MappingNode mapping, Predicate<String> isKey) {
        boolean afterPassword = false;
        boolean afterUnquotedPassword = false;
        for (NodeTuple pair : mapping.getValue()) {
            String key = textOf(pair.getKeyNode());
            String value = textOf(pair.getValueNode());
            boolean unquoted = pair.getValueNode() instanceof ScalarNode scalar && scalar.isPlain();
            if (mapping.getFlowStyle() == FlowStyle.FLOW
                    && (key.contains("@")
                            || (afterPassword && unquoted && value.isEmpty())
                            || (afterUnquotedPassword && !isKey.test(key)))) {
                return Optional.of(pair.getKeyNode());
            }
            // A line that is indented too far, with no space after its colon, continues the value above.
            if (!Secrets.isPasswordName(key) && RUN_ON_KEY.matcher(value).find()) {
                return Optional.of(pair.getValueNode());
            }
            boolean password = Secrets.isPasswordName(key) || holdsPassword(value);
            afterPassword |= password;
            afterUnquotedPassword |= password && unquoted;
        }
        return Optional.empty();
    }

    /** Between brackets, what follows the comma becomes an item. */
    static Optional<Node> in(SequenceNode addresses) {
        List<Node> items = addresses.getValue();
        for (int i = 1; i < items.size(); i++) {
            if (holdsPassword(textOf(items.get(i - 1))) && !textOf(items.get(i)).contains("://")) {
                return Optional.of(items.get(i));
            }
        }
        return Optional.empty();
    }

    private static boolean holdsPassword(String address) {
        return address.endsWith(":") || !Secrets.hideInAddress(address).equals(address);
    }

    private static String textOf(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
