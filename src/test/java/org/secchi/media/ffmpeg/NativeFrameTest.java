package org.secchi.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;

class NativeFrameTest {
    private static final Format FORMAT = Format.ofUsualVideo(64, 36);

    enum Ending {
        RELEASED(NativeFrame::release),
        CLOSED(NativeFrame::close),
        REFILLED(frame -> frame.writable(FORMAT, 10)),
        RESERVED(frame -> frame.reserve(8, 8, PixelFormats.of(Layout.GREY), ColourSpace.FULL)),
        SHARED_INTO(frame -> {
            try (NativeFrame other = new NativeFrame()) {
                other.writable(FORMAT);
                frame.share(other);
            }
        }),
        BORROWED_INTO(frame -> {
            try (NativeFrame other = new NativeFrame()) {
                other.writable(FORMAT);
                frame.borrow(other.raw(), FORMAT, 8);
            }
        });

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
        private final Consumer<NativeFrame> action;

        Ending(Consumer<NativeFrame> action) {
            this.action = action;
        }
    }

    @BeforeAll
    static void loadFfmpeg() {
        Ffmpeg.load();
    }

    @ParameterizedTest
    @EnumSource
    void everyUseOfAKeptFrameThrows(Ending ending) {
        try (NativeFrame owner = new NativeFrame()) {
            Frame kept = owner.writable(FORMAT, 10);
            Plane plane = kept.plane(0);
            Plane16 words = Objects.requireNonNull(kept.highDepth()).plane(0);
            Frame heap = Frame.allocate(FORMAT);
            List<ThrowingCallable> uses = List.of(
                    () -> kept.luma(0, 0),
                    () -> kept.copyTo(heap),
                    () -> heap.copyTo(kept),
                    kept::isFlat,
                    plane::data,
                    () -> plane.readRow(0, new byte[64]),
                    () -> plane.writeRow(0, new byte[64]),
                    words::data,
                    () -> words.get(0, 0),
                    () -> words.readRow(0, new short[64]),
                    () -> words.writeRow(0, new short[64]));
            uses.forEach(use -> assertThatCode(use).doesNotThrowAnyException());

            ending.action.accept(owner);

            uses.forEach(use -> assertThatIllegalStateException()
                    .isThrownBy(use)
                    .withMessageContaining("released, refilled or closed"));
        }
    }

    @Test
    void aKeptPlaneStaysInvalidWhenItsBufferComesRoundAgain() {
        try (NativeFrame owner = new NativeFrame()) {
            Plane kept = owner.writable(FORMAT).plane(0);
            long address = kept.data().address();
            owner.release();

            assertThat(owner.writable(FORMAT).plane(0).data().address()).isEqualTo(address);
            assertThatIllegalStateException().isThrownBy(() -> kept.get(0, 0));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSharedFrameOutlivesItsOrigin(Ending ending) {
        try (NativeFrame origin = new NativeFrame();
                NativeFrame holder = new NativeFrame()) {
            Frame first = origin.writable(FORMAT, 10);
            first.plane(0).data().fill((byte) 7);
            Objects.requireNonNull(first.highDepth()).plane(0).data().fill((byte) 1);
            holder.shareAtDepth(origin);
            Frame shared = holder.view();

            ending.action.accept(origin);
            if (ending == Ending.REFILLED) {
                origin.view().plane(0).data().fill((byte) 9);
            }

            assertThat(shared.luma(63, 35)).isEqualTo(7);
            assertThat(Objects.requireNonNull(shared.highDepth()).plane(0).get(63, 35))
                    .isEqualTo(0x0101);
        }
    }

    @Test
    void releasingASharedFrameEndsOnlyItsOwnView() {
        try (NativeFrame origin = new NativeFrame();
                NativeFrame holder = new NativeFrame()) {
            Frame own = origin.writable(FORMAT);
            own.plane(0).data().fill((byte) 7);
            holder.share(origin);
            Frame shared = holder.view();

            holder.release();

            assertThat(own.luma(0, 0)).isEqualTo(7);
            assertThatIllegalStateException().isThrownBy(() -> shared.luma(0, 0));
            assertThatIllegalStateException().isThrownBy(holder::view).withMessageContaining("empty");
        }
    }
}
