package org.secchi.media.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimedTextTest {

    private static String textOf(TimedText.Cue cue) {
        return new String(cue.sample(), 2, cue.sample().length - 2, StandardCharsets.UTF_8);
    }

    @Property(seed = "608", tries = 300)
    void atEveryMomentOneSampleShowsAllTheCuesThatAreDue(@ForAll Random random) {
        List<TimedText.Cue> cues = random.ints(random.nextInt(10), 0, 30)
                .sorted()
                .mapToObj(start -> new TimedText.Cue(
                        start, start + random.nextInt(10), new byte[] {0, 1, (byte) random.nextInt('a', 'z')}))
                .toList();
        List<TimedText.Cue> samples = new ArrayList<>();
        TimedText track = new TimedText(samples::add);

        cues.forEach(track::add);
        track.advanceTo(Long.MAX_VALUE);

        for (int time = 0; time < 40; time++) {
            long now = time;
            Predicate<TimedText.Cue> due = cue -> cue.start() <= now && now < cue.end();
            assertThat(samples.stream().filter(due).map(TimedTextTest::textOf).collect(Collectors.joining("|")))
                    .isEqualTo(
                            cues.stream().filter(due).map(TimedTextTest::textOf).collect(Collectors.joining("\n")));
        }
    }
}
