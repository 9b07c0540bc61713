package org.secchi.enhance.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.Enhancer;
import org.secchi.enhance.Job;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.metric.LumaMeter;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class AnalysisScheduleTest {
    @ParameterizedTest
    @CsvSource({
        "60, 30, 0.7, false, 30",
        "30, 30, 0.7, false, 30",
        "25, 30, 0.7, false, 25",
        "60, 30, 0.7, true, 12",
        "60, 30, 0, true, 60",
        "60, 10, 0.1, false, 30"
    })
    void aSecondHasSoManyFits(int frames, double rate, double smoothing, boolean economizes, int fits) {
        AnalysisSchedule schedule = new AnalysisSchedule();
        schedule.economize(economizes);
        assertThat(IntStream.range(0, frames)
                        .filter(_ -> schedule.isDue(1.0 / frames, rate, smoothing))
                        .count())
                .isEqualTo(fits);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPECTRAL")
    void aJobThatHasFittedNothingGivesWhatOneThatHasWould(Method method) {
        List<Frame> clip = Frames.read(Needs.clip("reef-green.mp4"), 4, new Size(320, 180));
        List<SettingsFixture.Result> expected = SettingsFixture.live(method).on(clip, 120);
        Enhancer enhancer = new Enhancer(Settings.of(method));
        Frame out = Frames.blankFor(clip.getFirst());
        for (int i = 0; i < clip.size(); i++) {
            Job job = new Job();
            enhancer.enhance(job, clip.get(i), i / 120.0, out);
            assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(expected.get(i).frame()));
            assertThat(job.before()).isEqualTo(new LumaMeter(out.format()).measure(clip.get(i)));
            assertThat(job.after()).isEqualTo(new LumaMeter(out.format()).measure(out));
        }
    }
}
