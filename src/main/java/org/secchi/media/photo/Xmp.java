package org.secchi.media.photo;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Edits the text of a photo's XMP, and leaves every other byte of it as it is. */
final class Xmp {
    private static final Pattern ORIENTATION = Pattern.compile("(tiff:Orientation(?:\\s*=\\s*[\"']|>\\s*))[2-8]");
    private static final Pattern NAMESPACE = Pattern.compile("xmlns:([\\w-]++)\\s*+=\\s*+[\"']([^\"']*+)");
    private static final Pattern MOTION = Pattern.compile(":(MotionPhoto|MicroVideo)(\\s*=\\s*[\"']|>)1");

    /** For each namespace, the properties that point to a video or a gain map after the picture. */
    private static final Map<String, String> POINTERS = Map.of(
            "http://ns.google.com/photos/1.0/camera/", "(?:MotionPhoto|MicroVideo)\\w*+",
            "http://ns.google.com/photos/1.0/container/", "Directory",
            "http://ns.google.com/photos/dd/1.0/device/", "\\w++",
            "http://ns.adobe.com/hdr-gain-map/1.0/", "\\w++",
            "http://ns.apple.com/HDRGainMap/1.0/", "\\w++");

    private Xmp() {}

    static boolean isOfMotionPhoto(String xmp) {
        return MOTION.matcher(xmp).find();
    }

    /** The XMP of the same picture, upright and with nothing after it. */
    static String ofPlainPicture(String xmp) {
        String text = ORIENTATION.matcher(xmp).replaceAll("$11");
        Set<String> properties = NAMESPACE
                .matcher(xmp)
                .results()
                .filter(namespace -> POINTERS.containsKey(namespace.group(2)))
                .map(namespace -> namespace.group(1) + ":" + POINTERS.get(namespace.group(2)))
                .collect(Collectors.toSet());
        for (String name : properties) {
            text = text.replaceAll("\\s" + name + "\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')", "")
                    .replaceAll("(?s)<(" + name + ")(?:\\s[^>]*)?(?:/>|(?<!/)>.*?</\\1\\s*>)", "");
        }
        return text;
    }
}
