package org.secchi.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConnectionTableTest {
    private final ConnectionTable table = new ConnectionTable(4);
    private final List<String> displaced = new ArrayList<>();

    private ConnectionTable.Entry connect(int host, String name) {
        return table.add(InetAddress.ofLiteral("192.0.2." + host), () -> displaced.add(name));
    }

    @Test
    void theAddressWithTheMostGivesWayWithItsLeastRecentlyUsed() {
        connect(1, "quiet neighbour");
        ConnectionTable.Entry busy = connect(2, "busy");
        connect(2, "idle");
        connect(2, "newer");
        busy.markUsed();
        assertThat(displaced).isEmpty();

        connect(3, "newcomer");
        connect(2, "one more");
        assertThat(displaced).containsExactly("idle", "newer");
    }

    @Test
    void aViewerNeverGivesWayAndAClosedConnectionFreesItsPlace() {
        for (int i = 0; i < 3; i++) {
            connect(1, "viewer").setViewer(true);
        }
        connect(2, "closed").remove();
        connect(2, "first");
        connect(2, "second");
        assertThat(displaced).containsExactly("first");
    }
}
