package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.FakeClock;
import org.secchi.server.TestVideo;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.server.fanout.Subscription;
import org.secchi.testing.Await;

class RawFeedTest {
    @AutoClose
    private final TestVideo camera = new TestVideo();

    @AutoClose
    private final RawFeed feed = new RawFeed(new PacketHub(Feed.ENHANCED, new FakeClock()));

    private long slateTime;

    private Subscription subscribe() {
        return feed.hub().subscribe(Duration.ofHours(1), () -> {});
    }

    private void sendSlate() {
        feed.sendSlate(() -> slateTime += 9000);
    }

    private static List<String> drain(Subscription viewer) {
        return TestVideo.drain(
                viewer, packet -> (packet.isSlate() ? "slate" : "camera") + (packet.isKeyframe() ? " key" : ""));
    }

    @Test
    void slatesFillOnlyTheGapsAndEachGapStartsWithAKeyframe() {
        try (Subscription viewer = subscribe()) {
            sendSlate();
            assertThat(drain(viewer)).as("the camera's codec is not known yet").isEmpty();

            feed.received(camera.keyframe());
            sendSlate();
            feed.signalLost();
            sendSlate();
            sendSlate();
            feed.received(camera.keyframe());
            feed.signalLost();
            sendSlate();
            assertThat(drain(viewer)).containsExactly("camera key", "slate key", "slate", "camera key", "slate key");
        }
    }

    @Test
    void aNewViewerSeesNoPictureOfACameraThatHasGone() {
        feed.received(camera.keyframe());
        feed.signalLost();
        sendSlate();
        try (Subscription viewer = subscribe()) {
            assertThat(drain(viewer)).isEmpty();
        }
    }

    @Test
    void theCameraIsRelayedWhileASlateIsBeingMadeAndThatSlateIsDropped() {
        try (Subscription viewer = subscribe()) {
            feed.received(camera.keyframe());
            feed.signalLost();
            StreamPacket returning = camera.keyframe();
            // The time is asked for just before encoding, so the camera returns at that point, on its own thread.
            feed.sendSlate(() -> {
                Thread receiver = Thread.ofPlatform().daemon().start(() -> feed.received(returning));
                Await.until("the camera's packet is relayed", () -> !receiver.isAlive());
                return 0;
            });
            assertThat(drain(viewer)).containsExactly("camera key", "camera key");
        }
    }

    @Test
    void packetsAreCountedForEachConnection() {
        feed.received(camera.keyframe());
        feed.received(camera.interFrame());
        assertThat(feed.videoPackets()).isEqualTo(2);
        feed.connected(null);
        assertThat(feed.videoPackets()).isZero();
    }
}
