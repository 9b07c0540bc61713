package org.secchi.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A camera that sends bare RTP to ports on loopback, usually at 30 frames a second, and misbehaves on request. */
public final class RtpCamera implements AutoCloseable {

    /** A new clip takes over at the next keyframe. */
    public volatile CounterClip clip;

    /** The share of packets that are lost. */
    public volatile double loss;

    /** What is added to the timestamp of the next frame alone. */
    public final AtomicLong jolt = new AtomicLong();

    private final int rate;
    private final Random random;
    private final Thread sender;
    private volatile boolean closed;

    /** The seed chooses its SSRC and its first sequence number. Its timestamps wrap after two seconds. */
    public RtpCamera(CounterClip clip, int firstFrame, long seed, int... ports) {
        this(30, clip, firstFrame, seed, ports);
    }

    public RtpCamera(int rate, CounterClip clip, int firstFrame, long seed, int... ports) {
        this.rate = rate;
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
                LockSupport.parkNanos(start + sent * 1_000_000_000L / rate - System.nanoTime());
                int frame = (firstFrame + sent) % CounterClip.FRAMES;
                playing = frame % 30 == 0 ? clip : playing;
                for (byte[] packet : writer.packets(playing.frames().get(frame), playing.h265(), (int)
                        (90_000L / rate * (sent - 2 * rate) + jolt.getAndSet(0)))) {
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
