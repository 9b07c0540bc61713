package org.secchi.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A camera that sends bare RTP to ports on loopback at 30 frames a second, and misbehaves on request. */
public final class RtpCamera implements AutoCloseable {
    private static final long FRAME_NANOS = 1_000_000_000L / 30;

    /** A new clip takes over at the next keyframe. */
    public volatile CounterClip clip;

    /** The share of packets that are lost. */
    public volatile double loss;

    /** What is added to the timestamp of the next frame alone. */
    public final AtomicLong jolt = new AtomicLong();

    private final Random random;
    private final Thread sender;
    private volatile boolean closed;

    /** The seed chooses its SSRC and its first sequence number. Its timestamps wrap after two seconds. */
    public RtpCamera(CounterClip clip, int firstFrame, long seed, int... ports) {
        this.clip = clip;
        random = new Random(seed);
        sender = Thread.ofPlatform().daemon().start(() -> send(firstFrame, ports));
    }

    private void send(int firstFrame, int[] ports) {
        RtpWriter writer = new RtpWriter(random.nextInt(), random.nextInt(), 1200);
        long start = System.nanoTime();
        CounterClip playing = clip;
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int sent = 0; !closed; sent++) {
                LockSupport.parkNanos(start + sent * FRAME_NANOS - System.nanoTime());
                int frame = (firstFrame + sent) % CounterClip.FRAMES;
                playing = frame % 30 == 0 ? clip : playing;
                for (byte[] packet : writer.packets(
                        playing.frames().get(frame), playing.h265(), (int) (3000L * (sent - 60) + jolt.getAndSet(0)))) {
                    for (int port : random.nextDouble() < loss ? new int[0] : ports) {
                        socket.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        Await.until("the camera stops", () -> !sender.isAlive());
    }
}
