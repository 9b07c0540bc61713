package org.secchi.benchmark;

import com.sun.tools.attach.VirtualMachine;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.secchi.testing.Await;
import org.secchi.testing.Program;

/** Asks a running JVM how much it allocates. That costs it memory, so read its resident size first. */
final class AllocationProbe {
    private AllocationProbe() {}

    /** Over five seconds, on all its threads. */
    @SuppressWarnings("BanJNDI") // The JVM at the other end is one that the benchmark has started.
    static double bytesPerFrame(Program program, LongSupplier frames) throws Exception {
        VirtualMachine machine = VirtualMachine.attach(String.valueOf(program.pid()));
        try (JMXConnector link = JMXConnectorFactory.connect(new JMXServiceURL(machine.startLocalManagementAgent()))) {
            var threads = ManagementFactory.getPlatformMXBean(
                    link.getMBeanServerConnection(), com.sun.management.ThreadMXBean.class);
            var _ = threads.getTotalThreadAllocatedBytes();
            long first = frames.getAsLong();
            long before = threads.getTotalThreadAllocatedBytes();
            Await.pause(5);
            long bytes = threads.getTotalThreadAllocatedBytes() - before;
            return (double) bytes / (frames.getAsLong() - first);
        } finally {
            machine.detach();
        }
    }
}
