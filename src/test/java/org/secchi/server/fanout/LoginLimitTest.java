package org.secchi.server.fanout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.secchi.SecchiException;

class LoginLimitTest {
    private static final Duration USUAL = Duration.ofSeconds(1);

    @Test
    void aSecondRefusalPausesForHalfAnHourHoweverManyOtherFailuresLieBetween() {
        SecchiException refused = SecchiException.refusedLogin("refused");
        LoginLimit limit = new LoginLimit("bow");
        assertThat(limit.failed(refused)).isEmpty();
        assertThat(limit.delay(USUAL)).hasSeconds(10);
        assertThat(limit.failed(new SecchiException("no answer"))).isEmpty();
        assertThat(limit.delay(USUAL)).isEqualTo(USUAL);
        assertThat(limit.failed(refused)).contains("30 minutes", "/api/streams/bow/reconnect");
        assertThat(limit.delay(USUAL)).hasMinutes(30);

        limit.accepted();
        assertThat(limit.failed(refused)).isEmpty();
        assertThat(limit.delay(USUAL)).hasSeconds(10);
    }
}
