package org.secchi.server.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.server.FakeClock;
import org.secchi.server.fanout.Feed;
import org.secchi.testing.CapturedLog;

class RecordingFolderTest {
    @TempDir
    private Path root;

    @AutoClose
    private final CapturedLog log = new CapturedLog();

    private final FakeClock clock = new FakeClock();

    private RecordingFolder unlimited() {
        return new RecordingFolder(new StorageSettings(root, true, OptionalLong.empty()), clock);
    }

    private RecordingFolder limitedTo(long bytes) {
        RecordingFolder folder = new RecordingFolder(new StorageSettings(root, true, OptionalLong.of(bytes)), clock);
        folder.addCamera("bow");
        return folder;
    }

    private static String create(RecordingFolder folder, Feed feed, String extension) {
        return folder.create("rov", feed, extension).getFileName().toString();
    }

    /** Each file has 100 bytes. */
    private List<Path> write(String... names) throws IOException {
        List<Path> files = Stream.of(names).map(root::resolve).toList();
        for (Path file : files) {
            Files.createDirectories(file.getParent());
            Files.write(file, new byte[100]);
        }
        return files;
    }

    @Test
    void aFileIsNamedByItsCameraItsStartInUtcAndItsFeed() {
        assertThat(unlimited().create("rov", Feed.ENHANCED, "mp4"))
                .isEqualTo(root.resolve("rov/rov-20261221T091011Z.mp4"));
        assertThat(create(unlimited(), Feed.RAW, "mkv")).isEqualTo("rov-20261221T091011Z-raw.mkv");
    }

    @Test
    void filesThatStartInOneSecondSortInRecordingOrderAndLaterOnesHaveTheirTrueTimeAgain() {
        RecordingFolder folder = unlimited();
        List<String> names = new ArrayList<>();
        for (String extension : List.of("mp4", "mp4", "mkv", "mp4")) {
            names.add(create(folder, Feed.ENHANCED, extension));
            clock.advanceMillis(400);
        }
        clock.advanceMillis(10_000);
        names.add(create(folder, Feed.ENHANCED, "mp4"));

        assertThat(names)
                .containsExactly(
                        "rov-20261221T091011Z.mp4",
                        "rov-20261221T091012Z.mp4",
                        "rov-20261221T091013Z.mkv",
                        "rov-20261221T091014Z.mp4",
                        "rov-20261221T091022Z.mp4");
    }

    @Test
    void theOrderHoldsInABurstOfMoreThanAMinutesNames() {
        RecordingFolder folder = unlimited();
        assertThat(Stream.generate(() -> create(folder, Feed.RAW, "mp4"))
                        .limit(70)
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void theOrderHoldsWhenTheClockIsSetBackButAFileFromAWrongClockIsNotFollowed() throws IOException {
        write("rov/rov-20261221T091030Z.mp4", "rov/rov-20990101T000000Z.mp4");
        assertThat(create(unlimited(), Feed.ENHANCED, "mp4")).isEqualTo("rov-20261221T091031Z.mp4");
    }

    @Test
    void aNameIsNotReusedAfterItsFileWasPruned() throws IOException {
        write("rov/rov-20261221T091011Z.mp4");
        assertThat(create(limitedTo(1), Feed.ENHANCED, "mp4")).isEqualTo("rov-20261221T091012Z.mp4");
    }

    @Test
    void aSidecarWhoseVideoHasGoneIsNotOverwritten() throws IOException {
        write("rov/rov-20261221T091011Z.jsonl");
        assertThat(create(unlimited(), Feed.ENHANCED, "mp4")).isEqualTo("rov-20261221T091012Z.mp4");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void recordingsWithTheFirstReleasesNumbersArePrunedOldestFirstAcrossCameras(int kept) throws IOException {
        List<Path> oldestFirst = write(
                "rov/rov-20200101T000000Z.mp4",
                "rov/rov-20200101T000000Z-2.mkv",
                "rov/rov-20200101T000000Z-3-raw.mp4",
                "rov/rov-20200101T000000Z-10.mp4",
                "bow/bow-20200101T000001Z.mp4",
                "rov/rov-20200101T000002Z-raw.mp4");
        create(limitedTo(100L * kept), Feed.ENHANCED, "mp4");

        assertThat(oldestFirst).filteredOn(Files::exists).isEqualTo(oldestFirst.subList(6 - kept, 6));
    }

    @Test
    void aSidecarIsCountedAndDeletedWithItsVideoAndOtherFilesAreNeither() throws IOException {
        List<Path> pruned = write("rov/rov-20200101T000000Z.mp4", "rov/rov-20200101T000000Z.jsonl");
        List<Path> kept = write(
                "rov/rov-20200102T000000Z.mp4",
                "rov/rov-20200102T000000Z.jsonl",
                "rov/holiday.mp4",
                "rov-20190101T000000Z.mp4",
                "kept/rov-20190101T000000Z.mp4",
                "kept/rov-20210101T000000Z.mp4");
        create(limitedTo(200), Feed.ENHANCED, "mp4");

        assertThat(pruned).noneMatch(Files::exists);
        assertThat(kept).allMatch(Files::exists);
    }

    @Test
    void nothingIsDeletedWithoutALimit() throws IOException {
        List<Path> old = write("rov/rov-20200101T000000Z.mp4");
        create(unlimited(), Feed.ENHANCED, "mp4");
        assertThat(old).allMatch(Files::exists);
    }

    @Test
    void aFileThatIsBeingWrittenIsPrunedOnlyOnceItIsReleased() throws IOException {
        RecordingFolder folder = limitedTo(1);
        Path open = Files.write(folder.create("bow", Feed.ENHANCED, "mp4"), new byte[100]);
        create(folder, Feed.ENHANCED, "mp4");
        assertThat(open).exists();

        folder.release(open);
        create(folder, Feed.ENHANCED, "mp4");
        assertThat(open).doesNotExist();
    }

    @Test
    void aRecordingThatCannotBeDeletedIsLoggedOnceWithNoCamerasPrefix() throws IOException {
        // A folder with something in it cannot be deleted as a file, even by root.
        write("rov/rov-20100101T000000Z.mp4/stuck", "rov/rov-20200101T000000Z.mp4");
        RecordingFolder folder = limitedTo(1);
        try (CapturedLog camerasLog = new CapturedLog()) {
            write("rov/rov-20100101T000000Z.jsonl");
            create(folder, Feed.ENHANCED, "mp4");
            create(folder, Feed.ENHANCED, "mp4");
            assertThat(camerasLog.lines()).isEmpty();
        }
        assertThat(log.lines())
                .filteredOn(line -> line.startsWith("cannot delete the old recording"))
                .hasSize(1);
    }

    /** Records a segment of 100 bytes. */
    private static Path record(RecordingFolder folder, String camera, Feed feed) throws IOException {
        Path file = Files.write(folder.create(camera, feed, "mp4"), new byte[100]);
        folder.release(file);
        return file;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void whatWasRecordedLastGoesLastHoweverTheClockJumpsAndTheServiceRestarts(long seed) throws IOException {
        Random random = new Random(seed);
        List<Path> recorded = new ArrayList<>(write("rov/rov-20300101T000000Z.mp4", "bow/bow-20300101T000001Z.mp4"));
        RecordingFolder folder = unlimited();
        for (int segment = 0; segment < 30; segment++) {
            // A jump is of seconds, hours or years, and the limit is set only later.
            long jump = random.nextInt(3) == 0 ? random.nextLong(-9, 9) * (1000L << random.nextInt(25)) : 0;
            clock.advanceMillis(300_001 + jump);
            if (segment == 8 || random.nextInt(4) == 0) {
                folder = segment < 8 ? unlimited() : limitedTo(400);
                folder.addCamera("rov");
            }
            recorded.add(record(
                    folder, random.nextBoolean() ? "rov" : "bow", random.nextBoolean() ? Feed.RAW : Feed.ENHANCED));
            if (segment >= 8) {
                assertThat(recorded)
                        .filteredOn(Files::exists)
                        .isEqualTo(recorded.subList(recorded.size() - 5, recorded.size()));
            }
        }
        assertThat(recorded.subList(0, recorded.size() - 5))
                .allSatisfy(file ->
                        assertThat(log.lines()).contains("deleted " + file + " to keep within the record limit"));
    }

    @Test
    void aClockThatIsRightLeavesNoFileBesideTheRecordings() throws IOException {
        RecordingFolder folder = limitedTo(1000);
        record(folder, "rov", Feed.ENHANCED);
        record(folder, "rov", Feed.RAW);
        assertThat(root.resolve("rov").toFile().list()).hasSize(2);
    }

    @Test
    void anotherServicesCameraIsNeitherCountedNorDeletedAndThatIsSaidOnce() throws IOException {
        List<Path> kept = write(
                "mast/mast-20190101T000000Z.mp4", "mast/mast-20210101T000000Z.mp4", "rov/rov-20200101T000000Z.mp4");
        RecordingFolder folder = limitedTo(100);
        create(folder, Feed.ENHANCED, "mp4");
        create(folder, Feed.ENHANCED, "mp4");

        assertThat(kept).allMatch(Files::exists);
        assertThat(log.lines()).singleElement().asString().contains("mast", "neither counts nor deletes");
    }

    @Test
    void aLockThatACrashLeftDoesNotKeepItsSegment() throws IOException {
        List<Path> crashed = write("rov/rov-20200101T000000Z.mp4", "rov/.rov-20200101T000000Z.lock");
        create(limitedTo(1), Feed.ENHANCED, "mp4");
        assertThat(crashed).noneMatch(Files::exists);
    }

    @Test
    void aFolderThatWasDeletedFromADiskThatIsStillThereIsMadeAgain() throws IOException {
        RecordingFolder folder = unlimited();
        Files.delete(record(folder, "rov", Feed.ENHANCED));
        Files.delete(root.resolve("rov"));
        assertThat(record(folder, "rov", Feed.ENHANCED)).exists();
    }

    @Test
    void anotherDiskWhoseNameIsNoPathHereIsSkipped() throws IOException {
        // No locale can spell a NUL, as an ASCII one cannot spell the accent in a USB stick's label.
        Path disk = root.toRealPath().resolve("disk");
        Path fstab = Files.writeString(root.resolve("fstab"), "stick /media/a\\000b vfat\ndives " + disk + " ext4\n");

        assertThatThrownBy(new RecordingDisk(disk.resolve("rov"), fstab)::check).hasMessageEndingWith("is not mounted");
    }

    @Test
    void aDiskThatFstabListsIsWaitedForThoughItWasNeverSeen() throws IOException {
        Path disk = Files.createDirectory(root.toRealPath().resolve("dive disk"));
        Path fstab = Files.writeString(
                root.resolve("fstab"),
                "# <device> <mount point>\nUUID=1 / ext4 defaults 0 1\n/swap none swap sw\nLABEL=dives "
                        + disk.toString().replace(" ", "\\040") + "/ exfat nofail\n");

        new RecordingDisk(root.resolve("elsewhere/rov"), fstab).check();
        Path link = Files.createSymbolicLink(root.resolve("link"), disk.resolve("dives"));
        for (Path dives : List.of(disk.resolve("dives"), link)) {
            assertThatThrownBy(new RecordingDisk(dives.resolve("rov"), fstab)::check)
                    .hasMessageEndingWith("the disk at " + disk + " is not mounted");
        }
    }
}
