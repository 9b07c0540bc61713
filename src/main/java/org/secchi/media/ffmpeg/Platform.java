package org.secchi.media.ffmpeg;

/** The operating systems for which there is an FFmpeg. */
public enum Platform {
    LINUX,
    MACOS,
    WINDOWS;

    public static Platform current() {
        String name = System.getProperty("os.name");
        return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MACOS : LINUX;
    }
}
