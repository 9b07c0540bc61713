package org.secchi.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** Runs Secchi with one of the system's libraries hidden from it alone. */
class MissingLibraryIT extends IntegrationTestBase {
    @ParameterizedTest
    @CsvSource({
        "libstdc++.so.6,libstdc++6,measure reef.mp4",
        "libpulse.so.0,libpulse0,enhance lavfi:testsrc2 out.mp4 --duration 0.1"
    })
    void itIsNamedWithItsPackage(String library, String debianPackage, String command) {
        Needs.smallDisks();
        Needs.deviceLibraries();
        String hide =
                "for file in $(/sbin/ldconfig -p | grep -F $1 | sed 's/.* //'); do mount --bind /dev/null $file; done";
        Program run = run("unshare", "-rm bash -c", hide + "; exec \"$0\" " + command, LAUNCHER, library);

        assertThat(run.exitCode()).isOne();
        assertThat(run.err())
                .contains("lacks " + library + "; on Debian: sudo apt-get install " + debianPackage + "\n");
    }
}
