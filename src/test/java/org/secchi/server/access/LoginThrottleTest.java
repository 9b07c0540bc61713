package org.secchi.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.server.FakeClock;
import org.secchi.server.access.LoginThrottle.Result;
import org.secchi.testing.CapturedLog;

class LoginThrottleTest {
    @AutoClose
    private final CapturedLog log = new CapturedLog();

    private final FakeClock clock = new FakeClock();
    private final LoginThrottle throttle = new LoginThrottle(clock);

    private Result attempt(String address, String login) {
        return throttle.attempt(InetAddress.ofLiteral(address), login, () -> login.equals("right"));
    }

    @Test
    void anAddressGetsTenGuessesAndThenOneInThreeSecondsHoweverOftenOthersThereLogIn() {
        int checked = 0;
        for (int tenth = 0; tenth < 600; tenth++) {
            attempt("192.0.2.1", "right");
            checked += attempt("192.0.2.1", "guess " + tenth) instanceof Result.Refused ? 1 : 0;
            clock.advanceMillis(100);
        }
        assertThat(checked).isEqualTo(10 + 19);
        assertThat(log.lines()).singleElement().asString().contains("192.0.2.1").doesNotContain("guess");
    }

    @Test
    void theRightPasswordIsNotConfirmedUntilTheWaitIsOverExceptToOtherAddresses() {
        IntStream.range(0, 10).forEach(i -> attempt("2001:db8::" + i, "guess " + i));

        assertThat(attempt("2001:db8::ff", "right")).isEqualTo(new Result.Throttled(3));
        assertThat(attempt("2001:db8:0:1::1", "right")).isEqualTo(new Result.Accepted());
        clock.advanceMillis(3000);
        assertThat(attempt("2001:db8::ff", "right")).isEqualTo(new Result.Accepted());
    }

    @Test
    void aConsoleThatRepeatsAnOldPasswordSlowsOnlyItself() {
        IntStream.range(0, 100).forEach(_ -> attempt("192.0.2.1", "old"));

        assertThat(attempt("192.0.2.1", "old")).isInstanceOf(Result.Throttled.class);
        assertThat(attempt("192.0.2.1", "right")).isEqualTo(new Result.Accepted());
    }
}
