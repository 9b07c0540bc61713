package org.secchi.server.access;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.Collectors;

/**
 * The connections of one port. One address may use them all, as a proxy does. But when they are all taken, a new one
 * displaces the least recently used of the address that has the most. Viewers are neither counted nor displaced.
 */
public final class ConnectionTable {
    /** One connection's place. Any thread may use it. */
    public final class Entry {
        private final InetAddress address;
        private final Runnable disconnect;
        private volatile boolean viewer;

        private Entry(InetAddress address, Runnable disconnect) {
            this.address = address;
            this.disconnect = disconnect;
        }

        public void markUsed() {
            synchronized (entries) {
                if (entries.contains(this)) {
                    entries.addLast(this);
                }
            }
        }

        /** Viewers have a limit of their own, which leaves room for other connections. */
        public void setViewer(boolean isViewer) {
            viewer = isViewer;
        }

        public void remove() {
            synchronized (entries) {
                entries.remove(this);
            }
        }
    }

    private final int capacity;

    /** The least recently used comes first. */
    private final SequencedSet<Entry> entries = new LinkedHashSet<>();

    public ConnectionTable(int capacity) {
        this.capacity = capacity;
    }

    /**
     * Gives a new connection its place, and displaces another if need be.
     *
     * @param disconnect runs if the connection is displaced, on the thread that adds another, and must not block
     */
    public Entry add(InetAddress address, Runnable disconnect) {
        Entry added = new Entry(address, disconnect);
        Entry displaced;
        synchronized (entries) {
            entries.addLast(added);
            if (entries.size() <= capacity) {
                return added;
            }
            List<Entry> candidates =
                    entries.stream().filter(entry -> !entry.viewer).toList();
            Map<InetAddress, Long> counts =
                    candidates.stream().collect(Collectors.groupingBy(entry -> entry.address, Collectors.counting()));
            displaced = candidates.stream()
                    .sorted(Comparator.comparing(entry -> -counts.getOrDefault(entry.address, 0L)))
                    .findFirst()
                    .orElse(added);
            entries.remove(displaced);
        }
        displaced.disconnect.run();
        return added;
    }
}
