package org.secchi.media.live;

import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.ForwardingInput;
import org.secchi.media.input.PacketInput;

/** A camera's input for a single run, with its timestamps held to this machine's clock. */
public final class RetimedInput extends ForwardingInput {
    private final PacketTimer timer;

    private RetimedInput(PacketInput input) {
        super(input);
        timer = new PacketTimer(input, new StreamClock(System.nanoTime()));
    }

    /** Takes over the input. One whose times no camera's clock has made is returned as it is. */
    public static PacketInput of(PacketInput input) {
        if (!input.isLive()
                || input.hasKnownEnd()
                || input.isTimedByArrival()
                || input.address() instanceof Address.Device) {
            return input;
        }
        try {
            return new RetimedInput(input);
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    @Override
    public @Nullable Packet read() {
        Packet packet = timer.read();
        if (packet != null) {
            packet.retime(0, Rational.TICK, timer.timeBaseOf(packet));
        }
        return packet;
    }

    @Override
    public Rational frameRate() {
        return timer.frameRate();
    }

    @Override
    public void close() {
        timer.close();
        super.close();
    }
}
