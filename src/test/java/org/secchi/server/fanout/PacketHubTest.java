package org.secchi.server.fanout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.server.FakeClock;
import org.secchi.server.TestVideo;

class PacketHubTest {
    private final FakeClock clock = new FakeClock();
    private final PacketHub enhanced = new PacketHub(Feed.ENHANCED, clock);

    @AutoClose("clearCache")
    private final PacketHub raw = new PacketHub(Feed.RAW, clock);

    @AutoClose
    private final TestVideo video = new TestVideo();

    private static Subscription subscribe(PacketHub hub) {
        return hub.subscribe(Duration.ofSeconds(1), () -> {});
    }

    @Test
    void aSubscriberOfAnEncodedFeedStartsAtTheNextKeyframe() {
        enhanced.publish(video.keyframe());
        try (Subscription viewer = subscribe(enhanced)) {
            enhanced.publish(video.interFrame());
            enhanced.publish(video.keyframe());
            enhanced.publish(video.interFrame());
            assertThat(TestVideo.drain(viewer)).containsExactly(2, 3);
        }
    }

    @Test
    void aSubscriberOfTheRawFeedStartsAtTheLatestKeyframe() {
        for (int i = 0; i < 2; i++) {
            raw.publish(video.keyframe());
            raw.publish(video.interFrame());
        }
        try (Subscription viewer = subscribe(raw)) {
            assertThat(TestVideo.drain(viewer)).containsExactly(2, 3);
        }
    }

    @Test
    void aClearedCacheStaysEmptyUntilAKeyframeButTheTrackIsStillKnown() {
        raw.publish(video.keyframe());
        raw.clearCache();
        raw.publish(video.interFrame());

        assertThat(raw.cachedKeyframe()).isEmpty();
        assertThat(raw.video()).isPresent();
    }

    @Test
    void keyframesAreForcedOnlyForNewSubscribersAndAtMostFourTimesASecond() {
        assertThat(enhanced.wantsKeyframe()).isFalse();
        try (Subscription _ = subscribe(enhanced)) {
            assertThat(enhanced.wantsKeyframe()).isTrue();
            enhanced.publish(video.keyframe());
            try (Subscription _ = subscribe(enhanced)) {
                clock.advanceMillis(249);
                assertThat(enhanced.wantsKeyframe()).isFalse();
                clock.advanceMillis(1);
                assertThat(enhanced.wantsKeyframe()).isTrue();

                enhanced.publish(video.keyframe());
                clock.advanceMillis(5000);
                assertThat(enhanced.wantsKeyframe()).isFalse();
            }
        }
    }
}
