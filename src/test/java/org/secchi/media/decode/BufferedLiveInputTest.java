package org.secchi.media.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.junit.jupiter.api.Test;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Source;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.input.PacketInput;
import org.secchi.testing.Await;
import org.secchi.testing.Needs;

class BufferedLiveInputTest {
    private static final Set<String> THREAD_SAFE = Set.of("address", "damage", "abort", "isStopped", "close");

    private static PacketInput openClip() {
        return PacketInput.open(new Address.Local(Needs.clip("reef-green.mp4")), () -> false);
    }

    /** The file as a live input, which tells the observer of each call before it is made. */
    private static PacketInput asLive(PacketInput file, Consumer<String> observer) {
        InvocationHandler handler = (_, method, arguments) -> {
            observer.accept(method.getName());
            return method.getName().equals("isLive") ? true : method.invoke(file, arguments);
        };
        return (PacketInput)
                Proxy.newProxyInstance(PacketInput.class.getClassLoader(), new Class<?>[] {PacketInput.class}, handler);
    }

    @Test
    void onlyTheReceivingThreadUsesTheDemuxerOnceItReads() {
        List<String> calls = new CopyOnWriteArrayList<>();
        PacketInput live = asLive(openClip(), calls::add);
        try (Source source = new StreamSource(null, live, ReadOptions.whole());
                DecodedFrame decoded = new DecodedFrame()) {
            assertThat(source.info().live()).isTrue();
            assertThat(source.next(decoded)).isTrue();
        }
        assertThat(calls.subList(calls.indexOf("read"), calls.size()))
                .filteredOn(name -> !THREAD_SAFE.contains(name))
                .containsOnly("read");
    }

    @Test
    void theDescriptionStaysAsItWasWhenTheDemuxerChangesItsStreams() {
        PacketInput file = openClip();
        AVStream original = file.video();
        Map<String, String> tags = ContainerMetadata.tagsIn(original.metadata());
        byte[] extradata = Ffmpeg.extradata(original.codecpar());
        try (PacketInput live = new BufferedLiveInput(file)) {
            original.codecpar().width(2).extradata().put((byte) 99);
            av_dict_set(original.metadata(), "handler_name", "changed", 0);

            assertThat(live.video().codecpar().width()).isEqualTo(960);
            assertThat(Ffmpeg.extradata(live.video().codecpar())).isEqualTo(extradata);
            assertThat(ContainerMetadata.tagsIn(original.metadata())).isNotEqualTo(tags);
            assertThat(ContainerMetadata.tagsIn(live.video().metadata())).isEqualTo(tags);
        }
    }

    @Test
    void anInterruptedCloseStillWaitsForTheReadToEnd() throws InterruptedException {
        Semaphore network = new Semaphore(0);
        List<String> events = new CopyOnWriteArrayList<>();
        BufferedLiveInput live = new BufferedLiveInput(asLive(openClip(), call -> {
            if (call.equals("read")) {
                network.acquireUninterruptibly();
            }
            events.add(call);
        }));
        live.start();
        Await.until("the read blocks", network::hasQueuedThreads);

        Thread closer = Thread.ofPlatform().start(() -> {
            Thread.currentThread().interrupt();
            live.close();
            events.add("interrupted: " + Thread.interrupted());
        });
        Await.until(
                "the close waits or ends",
                () -> events.contains("abort") && (closer.getState() == Thread.State.WAITING || !closer.isAlive()));
        network.release();
        closer.join();

        assertThat(events).endsWith("abort", "read", "close", "interrupted: true");
    }
}
