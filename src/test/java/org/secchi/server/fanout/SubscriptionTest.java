package org.secchi.server.fanout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.FakeClock;
import org.secchi.server.TestVideo;
import org.secchi.testing.Await;

class SubscriptionTest {
    private final FakeClock clock = new FakeClock();
    private final AtomicInteger closings = new AtomicInteger();

    @AutoClose("clearCache")
    private final PacketHub hub = new PacketHub(Feed.RAW, clock);

    @AutoClose
    private final TestVideo video = new TestVideo();

    private Subscription subscribe() {
        return hub.subscribe(Duration.ofSeconds(1), closings::incrementAndGet);
    }

    @Test
    void aSubscriberBeyondItsBacklogResumesAtAKeyframeAndCostsTheOthersNothing() {
        try (Subscription slow = subscribe();
                Subscription quick = subscribe()) {
            hub.publish(video.keyframe());
            clock.advanceMillis(1000);
            hub.publish(video.interFrame());
            assertThat(slow.overflows()).isZero();
            assertThat(TestVideo.drain(quick)).containsExactly(0, 1);

            clock.advanceMillis(1);
            hub.publish(video.interFrame());
            hub.publish(video.keyframe());
            assertThat(TestVideo.drain(slow)).containsExactly(3);
            assertThat(slow.overflows()).isOne();
            assertThat(TestVideo.drain(quick)).containsExactly(2, 3);
            assertThat(quick.overflows()).isZero();
        }
    }

    @Test
    void theAgeOfCachedPacketsIsNotHeldAgainstANewSubscriber() {
        hub.publish(video.keyframe());
        clock.advanceMillis(8000);
        try (Subscription viewer = subscribe()) {
            hub.publish(video.interFrame());
            assertThat(TestVideo.drain(viewer)).containsExactly(0, 1);
        }
    }

    @Test
    void theQueueIsBoundedInBytesToo() {
        try (Subscription viewer = subscribe();
                StreamPacket keyframe = video.keyframe()) {
            int fitting = (64 << 20) / keyframe.size() + 1;
            for (int i = 0; i < fitting; i++) {
                viewer.offer(keyframe);
            }
            assertThat(viewer.overflows()).isZero();
            viewer.offer(keyframe);
            assertThat(viewer.overflows()).isOne();
        }
    }

    @Test
    void closingEndsTheReaderAndUnsubscribesOnce() {
        Subscription viewer = subscribe();
        Thread reader = Thread.ofPlatform().daemon().start(() -> viewer.forEach(_ -> {}));
        Await.until("the reader waits", () -> reader.getState() == Thread.State.TIMED_WAITING);
        viewer.close();
        viewer.close();

        Await.until("the reader ends", () -> !reader.isAlive());
        assertThat(closings).hasValue(1);
        assertThat(hub.hasSubscribers()).isFalse();
    }
}
