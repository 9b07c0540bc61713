package org.secchi.cli.command;

import java.util.List;
import org.secchi.SecchiException;
import org.secchi.media.encode.EncoderFactory;
import org.secchi.media.input.Devices;
import picocli.CommandLine.Command;

/** {@code secchi devices}. */
@Command(
        name = "devices",
        description = "Lists this machine's cameras with their modes, and the encoders that work here.")
public final class DevicesCommand implements Runnable {
    @Override
    public void run() {
        System.out.println("Cameras");
        try {
            List<Devices.Listed> cameras = Devices.list();
            for (Devices.Listed camera : cameras) {
                System.out.println("  " + camera.address() + "  " + camera.description());
                camera.modes().forEach(mode -> System.out.println("    " + mode));
            }
            System.out.println(
                    cameras.isEmpty()
                            ? "  none found"
                            : "  Choose a mode as in '" + cameras.getFirst().address()
                                    + "?size=1280x720&fps=30&format=mjpeg'");
        } catch (SecchiException e) {
            System.out.println("  none can be listed: " + e.getMessage());
        }
        System.out.println("Encoders for --codec");
        EncoderFactory.working().forEach(name -> System.out.println("  " + name));
    }
}
