package org.secchi.testing.browser;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

/** WebKitGTK on a virtual display. It has Safari's engine, but plays video through GStreamer. */
public final class WebKit implements ScriptedBrowser {
    private final NoInternet proxy;
    private final Program display;
    private final Program server;
    private final RemoteWebDriver driver;

    public WebKit(Path folder) throws IOException {
        Needs.program(
                "WebKitGTK (Debian: webkit2gtk-driver, xvfb)",
                "sh",
                "-c",
                "command -v WebKitWebDriver && command -v Xvfb");
        Needs.gstreamer("avdec_h264", "avdec_h265");
        proxy = new NoInternet();
        display = new Program(
                folder, Map.of(), List.of("Xvfb -displayfd 1 -nolisten tcp -screen 0 800x600x24".split(" ")));
        display.await("the display is there", () -> display.out().endsWith("\n"));
        int port = Ports.free();
        String nowhere = "http://127.0.0.1:" + proxy.port();
        server = new Program(
                folder,
                Map.of(
                        "DISPLAY", ":" + display.out().strip(),
                        "XDG_DATA_HOME",
                                Files.createDirectory(folder.resolve(".webkit")).toString(),
                        "NO_AT_BRIDGE", "1",
                        // With no graphics device, OpenGL would be emulated, at a frame or two a second.
                        "WEBKIT_DISABLE_COMPOSITING_MODE", "1",
                        "WEBKIT_SKIA_ENABLE_CPU_RENDERING", "1",
                        "LC_ALL", "C",
                        "http_proxy", nowhere,
                        "https_proxy", nowhere,
                        "no_proxy", "127.0.0.1"),
                List.of("WebKitWebDriver", "--port=" + port));
        server.await("WebKit's driver listens", () -> listens(port));
        driver = new RemoteWebDriver(
                URI.create("http://127.0.0.1:" + port).toURL(),
                new ImmutableCapabilities("browserName", "MiniBrowser"),
                false);
    }

    private static boolean listens(int port) {
        try (Socket _ = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public void open(String url) {
        driver.get(url);
    }

    @Override
    public String evaluate(String expression) {
        return (String) driver.executeScript("return String(" + expression + ")");
    }

    @Override
    public void close() {
        try (proxy;
                display;
                server) {
            driver.quit();
            // Unless it is asked to end, the display leaves its lock file behind.
            display.signal("TERM");
            display.exitCode();
        }
    }
}
