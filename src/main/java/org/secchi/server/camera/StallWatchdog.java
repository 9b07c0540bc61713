package org.secchi.server.camera;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.secchi.server.fanout.WorkerThread;

/**
 * Notices that a connected camera has gone silent. Its thread never encodes, and takes no lock that is held while
 * encoding, so it goes on working when an encoder hangs.
 *
 * <p>Silence is counted in ticks and not by a clock, so a time in which this process was suspended is not held against
 * the camera.
 */
final class StallWatchdog {
    static final Duration TICK = Duration.ofMillis(100);

    /** A camera that was joined between keyframes may take this long to send the next. */
    static final Duration FIRST_FRAME_TIMEOUT = Duration.ofSeconds(15);

    /** One connection to the camera. None of its methods may block. */
    interface WatchedConnection {
        /** How many video packets have arrived. It stays 0 for a source that gives frames without coding them. */
        long packets();

        /** How many decoded frames the pipeline has taken. */
        long frames();

        /** Whether the pipeline is waiting for the camera, and not held up by its own stages. */
        boolean isWaiting();

        /** Ends the connection. The pipeline then returns, and its caller reports the loss and reconnects. */
        void abort();

        /**
         * Reports the loss in place of a pipeline that is held up and so cannot return. The connection is left open,
         * since no other could be made, and the raw feed resumes if the camera does.
         */
        void reportLoss();
    }

    /** Closing it ends the watch over a connection. */
    interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    private final Duration stallTimeout;
    private final WorkerThread worker = new WorkerThread("watchdog", this::run);
    private @Nullable WatchedConnection connection;
    private long lastPackets;
    private long lastFrames;
    private Duration waitingFor = Duration.ZERO;
    private Duration withoutPacketsFor = Duration.ZERO;

    StallWatchdog(Duration stallTimeout) {
        this.stallTimeout = stallTimeout;
    }

    Watch watch(WatchedConnection opened) {
        replaceConnection(opened);
        return () -> replaceConnection(null);
    }

    private synchronized void replaceConnection(@Nullable WatchedConnection next) {
        connection = next;
        lastPackets = 0;
        lastFrames = 0;
        waitingFor = Duration.ZERO;
        withoutPacketsFor = Duration.ZERO;
    }

    private void run() {
        while (worker.sleep(TICK)) {
            tick();
        }
    }

    /** Checks the connection, one {@link #TICK} after the last check. */
    synchronized void tick() {
        if (connection == null) {
            return;
        }
        boolean waiting = connection.isWaiting();
        long frames = connection.frames();
        long packets = connection.packets();
        boolean noFrame = frames == lastFrames;
        boolean noPacket = packets > 0 && packets == lastPackets;
        lastFrames = frames;
        lastPackets = packets;

        Duration timeout = frames == 0 ? FIRST_FRAME_TIMEOUT : stallTimeout;
        boolean reported = withoutPacketsFor.compareTo(timeout) >= 0;
        waitingFor = noFrame && waiting ? waitingFor.plus(TICK) : Duration.ZERO;
        withoutPacketsFor = noFrame && noPacket && !waiting ? withoutPacketsFor.plus(TICK) : Duration.ZERO;
        if (waitingFor.compareTo(timeout) >= 0) {
            connection.abort();
        } else if (withoutPacketsFor.compareTo(timeout) >= 0 && !reported) {
            connection.reportLoss();
        }
    }

    WorkerThread worker() {
        return worker;
    }
}
