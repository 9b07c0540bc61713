package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** The output is the picture that a player shows of the input, and what it lacks is named. */
class ViewingIT extends CommandTestBase {
    private static final String PATTERN = "-f lavfi -i testsrc2=s=160x90:d=1";

    private String enhance(String arguments) {
        return inProcess("enhance " + arguments + " --method none").succeeded().err();
    }

    private void remux(String options) {
        Needs.program("MKVToolNix (Debian: mkvtoolnix)", "mkvmerge", "--version");
        ffmpeg(PATTERN + " plain.mp4").succeeded();
        run("mkvmerge", "-o in.mkv " + options + " plain.mp4").succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.mp4", "in.mkv", "in.avi"})
    void aThumbnailTrackIsNotTheVideoEvenIfItIsFirstAndLarger(String name) {
        ffmpeg("-f lavfi -i testsrc2=s=320x180:d=0.04 " + PATTERN + " -map 0 -map 1 -c:v:0 mjpeg -c:v:1 mpeg4 " + name)
                .succeeded();

        assertThat(enhance(name + " out.mp4")).contains("the extra mjpeg picture track");

        assertThat(probe("out.mp4", "v", "stream=width,nb_read_packets")).containsExactly("160,25");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mp4", "out.mkv"})
    void sphereAndStereoTagsAreKeptOrNamed(String output) {
        remux("--stereo-mode 0:3 --projection-type 0:1");

        assertThat(enhance("in.mkv " + output)).doesNotContain("warning");

        assertThat(describe(output, "stream_side_data")).contains("top and bottom", "equirectangular");
        assertThat(enhance("in.mkv out.mov")).contains("the 360-degree projection", "the stereo layout");
    }

    @Test
    void aContainersCropIsApplied() {
        remux("--cropping 0:10,4,20,6");

        enhance("in.mkv out.y4m");

        assertSamePicture("out.y4m", "plain.mp4", "crop=130:80:10:4");
    }

    @Test
    void aRotationInTheStreamItselfIsApplied() {
        ffmpeg(PATTERN + " plain.mp4").succeeded();
        ffmpeg("-i plain.mp4 -c copy -bsf:v h264_metadata=display_orientation=insert:rotate=90 in.ts")
                .succeeded();

        enhance("in.ts out.y4m");

        assertSamePicture("out.y4m", "plain.mp4", "transpose=cclock");
    }

    @Test
    void aRawPhotoIsReadWithAWarningIfItCanBeAndIsSkippedInAFolder() throws IOException {
        Needs.program("ExifTool (Debian: libimage-exiftool-perl)", "exiftool", "-ver");
        Files.createDirectory(folder.resolve("card"));
        ffmpeg(PATTERN + " -frames:v 1 -pix_fmt rgb24 -compression_algo raw card/a.tif")
                .succeeded();
        run("exiftool", "-DNGVersion=1.4.0.0 -o a.tif card/a.tif").succeeded();
        Files.move(folder.resolve("a.tif"), folder.resolve("card/a.dng"));
        Files.writeString(folder.resolve("card/b.rw2"), "IIU\0" + "\0".repeat(500));

        assertThat(enhance("card/a.dng out.mkv --codec ffv1")).contains("raw file, so the 160x90 picture");

        assertSamePicture("out.mkv", "card/a.tif", "null");
        assertThat(inProcess("enhance card/b.rw2 b.mp4").err()).contains("raw file that cannot be decoded");
        assertThat(enhance("card out")).contains("a.dng, b.rw2");
    }

    private void assertSamePicture(String file, String original, String filters) {
        String log = run(
                        "ffmpeg",
                        "-hide_banner -nostdin -i " + file + " -i " + original
                                + " -lavfi [0]trim=end_frame=1[a];[1]trim=end_frame=1," + filters
                                + "[b];[a][b]psnr -f null -")
                .succeeded()
                .err();
        assertThat(log).containsPattern("average:(inf|[4-9]\\d\\.)");
    }

    /** A photo with EXIF and XMP, which says that it is stored on its side. */
    private void providePhoto() {
        Needs.program("ExifTool (Debian: libimage-exiftool-perl)", "exiftool", "-ver");
        ffmpeg("-i reef.mp4 -frames:v 1 -s 256x192 plain.png -frames:v 1 -s 256x192 tagged.jpg")
                .succeeded();
        run("exiftool", "-overwrite_original -Make=ROV -GPSLatitude=48.5 -Orientation#=6 -XMP:Title=wreck tagged.jpg")
                .succeeded();
    }

    private void assertTagsAreKept(String file) {
        assertThat(run("exiftool", "-n -s3 -Make -GPSLatitude -Orientation -Title " + file)
                        .succeeded()
                        .out())
                .isEqualTo("ROV\n48.5\n1\nwreck\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--grid 2x3 --irot 1 | transpose=cclock",
                "--grid 2x2 --crop 10,20,100,80 --irot 0 --imir 0 | crop=100:80:10:20,vflip",
                "--irot 3 --imir 0 | transpose=clock,vflip"
            })
    void anAvifComesOutWholeUprightAndTagged(String options, String filters) {
        Needs.program("avifenc (Debian: libavif-bin)", "avifenc", "--version");
        providePhoto();
        run("exiftool", "-b -exif -w exif tagged.jpg -execute -b -xmp -w xmp tagged.jpg")
                .succeeded();
        run("avifenc", "-s 10 --min 0 --max 0 --exif tagged.exif --xmp tagged.xmp " + options + " plain.png in.avif")
                .succeeded();

        assertThat(enhance("in.avif out.png")).doesNotContain("warning");

        assertSamePicture("out.png", "plain.png", filters);
        assertTagsAreKept("out.png");
    }

    @Test
    void aHeicBecomesAJpegAndATruncatedOneIsRefused() throws IOException {
        Needs.program("heif-enc (Debian: libheif-examples)", "heif-enc", "--list-encoders");
        // The encoder stores a picture of an odd size as a grid.
        ffmpeg("-i reef.mp4 -frames:v 1 -s 251x187 plain.png").succeeded();
        run("heif-enc", "plain.png -o in.heic").succeeded();
        byte[] whole = Program.read(folder.resolve("in.heic"));
        Files.write(folder.resolve("cut.heic"), Arrays.copyOf(whole, whole.length * 3 / 4));

        enhance("in.heic out/");

        assertThat(probe("out/in.jpg", "v", "stream=width,height")).containsExactly("251,187");
        assertThat(inProcess("enhance cut.heic out/").exitCode()).isOne();
    }

    @Test
    void aMotionPhotoWithFillBytesKeepsItsTagsExceptThoseOfItsVideo() throws IOException {
        providePhoto();
        run("exiftool", "-overwrite_original -XMP-GCamera:MicroVideo=1 -XMP-GCamera:MicroVideoOffset=500 tagged.jpg")
                .succeeded();
        String jpeg = Files.readString(folder.resolve("tagged.jpg"), StandardCharsets.ISO_8859_1);
        String video = Files.readString(folder.resolve("reef.mp4"), StandardCharsets.ISO_8859_1);
        Files.writeString(
                folder.resolve("in.jpg"),
                jpeg.replace("\377\341", "\377\377\341") + video,
                StandardCharsets.ISO_8859_1);

        assertThat(enhance("in.jpg out.jpg")).containsOnlyOnce("the motion photo's video");

        assertTagsAreKept("out.jpg");
        assertThat(probe("out.jpg", "v", "stream=width,height")).containsExactly("192,256");
        assertThat(folder.resolve("out.jpg"))
                .content(StandardCharsets.ISO_8859_1)
                .doesNotContain("MicroVideo");
    }
}
