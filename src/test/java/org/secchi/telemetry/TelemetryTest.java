package org.secchi.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TelemetryTest {
    private static final Telemetry RECORD =
            new Telemetry(120, 4.004, "glhdf", null, 2.71, 7.93, 96.2, 118.4, false, null, null, null);

    @Test
    void isWrittenAsTheContractGivesIt() {
        assertThat(TelemetryJson.of(RECORD))
                .isEqualTo("{\"v\":1,\"frame\":120,\"time\":4.004,\"method\":\"glhdf\",\"emeIn\":2.71,"
                        + "\"emeOut\":7.93,\"meanIn\":96.2,\"meanOut\":118.4,\"sceneCut\":false}");
    }

    @Test
    void aLiveSourceAddsThreeFields() {
        Telemetry.Live live = new Telemetry.Live(Instant.parse("2026-01-02T03:04:05Z"), 12.34, 7, false);
        assertThat(TelemetryJson.of(new Telemetry(0, 0, "none", null, 0, 0, 100, 100, true, live, null, null)))
                .contains("\"time\":0.0,", "\"meanIn\":100.0,")
                .endsWith(
                        "\"sceneCut\":true,\"captured\":\"2026-01-02T03:04:05.000Z\",\"latencyMs\":12.3,\"dropped\":7}");
    }

    @Property(seed = "7", tries = 500)
    void numbersAndTimesAreWrittenAsTheLibrariesWriteThem(@ForAll Random random) {
        double time = random.nextInt(-5, 2000) * Math.pow(10, random.nextInt(-7, 4));
        Instant captured = Instant.ofEpochMilli(random.nextLong(1L << 42));
        BigDecimal rounded = BigDecimal.valueOf(Math.round(time * 1e6), 6).stripTrailingZeros();
        assertThat(TelemetryJson.of(new Telemetry(
                        0,
                        time,
                        "none",
                        null,
                        0,
                        0,
                        0,
                        0,
                        true,
                        new Telemetry.Live(captured, 0, 0, false),
                        null,
                        null)))
                .contains("\"time\":"
                        + rounded.setScale(Math.max(1, rounded.scale())).toPlainString() + ",")
                .contains(new DateTimeFormatterBuilder()
                        .appendInstant(3)
                        .toFormatter()
                        .format(captured));
    }

    @Test
    void csvKeepsItsColumnsWhateverLaterRecordsHold(@TempDir Path folder) throws IOException {
        try (Sidecar sidecar = Sidecar.at(folder.resolve("eme.csv"))) {
            sidecar.write(new Telemetry(0, 0, "auto", null, 1, 1, 1, 1, false, null, null, null));
            sidecar.write(new Telemetry(1, 1, "auto", "sea", 1, 1, 1, 1, false, null, "unforeseen", null));
        }
        assertThat(Files.readAllLines(folder.resolve("eme.csv")))
                .containsExactly(
                        "v,frame,time,method,emeIn,emeOut,meanIn,meanOut,sceneCut,scene",
                        "1,0,0.0,auto,1.0,1.0,1.0,1.0,false,",
                        "1,1,1.0,auto,1.0,1.0,1.0,1.0,false,sea");
    }

    @Test
    void csvHasAHeaderAndKeepsFileNamesAsText(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("eme.CSV");
        try (Sidecar sidecar = Sidecar.at(file)) {
            sidecar.write(RECORD.withFile("=a,\"b\".png"));
            // Before it is closed, as after a crash.
            assertThat(Files.readAllLines(file))
                    .containsExactly(
                            "v,frame,time,method,emeIn,emeOut,meanIn,meanOut,sceneCut,file",
                            "1,120,4.004,glhdf,2.71,7.93,96.2,118.4,false,\"./=a,\"\"b\"\".png\"");
        }
    }

    @Test
    void recordsArePutInFrameOrderAsSoonAsTheyCanBe() {
        List<Long> out = new ArrayList<>();
        ReorderBuffer order =
                new ReorderBuffer(json -> out.add(TelemetryJson.frameOf(json).orElseThrow()));
        IntStream.of(0, 3, 1, 2, 5, 0, 2, 1)
                .forEach(frame -> order.add("{\"future\":{\"frame\":9},\"frame\":" + frame + "}"));
        assertThat(out).containsExactly(0L, 1L, 2L, 3L, 5L, 0L, 1L, 2L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{}",
                "{\"frame\":",
                "{\"frame\":1}x",
                "{\"frame\":\n1}",
                "{\"frame\":99999999999999999999}"
            })
    void textThatIsNoRecordIsRefused(String text) {
        assertThat(new ReorderBuffer(_ -> {}).add(text)).isFalse();
    }
}
