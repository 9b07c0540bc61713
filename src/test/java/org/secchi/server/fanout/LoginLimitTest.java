package org.secchi.server.fanout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.secchi.SecchiException;

class LoginLimitTest {
    private static final Duration USUAL = Duration.ofSeconds(1);
    private static final SecchiException REFUSED = SecchiException.refusedLogin("refused");

    @Test
    void aSecondRefusalPausesForHalfAnHourHoweverManyOtherFailuresLieBetween() {
        LoginLimit limit = new LoginLimit("bow");
        assertThat(limit.failed(REFUSED)).isEmpty();
        assertThat(limit.delay(USUAL)).hasSeconds(10);
        assertThat(limit.failed(new SecchiException("no answer"))).isEmpty();
        assertThat(limit.delay(USUAL)).isEqualTo(USUAL);
        assertThat(limit.failed(REFUSED)).contains("30 minutes", "/api/streams/bow/reconnect");
        assertThat(limit.delay(USUAL)).hasMinutes(30);

        limit.accepted();
        assertThat(limit.failed(REFUSED)).isEmpty();
        assertThat(limit.delay(USUAL)).hasSeconds(10);
    }
}
