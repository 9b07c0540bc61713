package org.secchi.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.BooleanSupplier;
import org.secchi.Log;
import org.secchi.SecchiException;

/**
 * Saves an output that is about to be replaced. A second card at the first one's path looks like changed inputs, and the
 * first card may have been erased by then.
 */
final class ReplacedOutputs {
    private static final String FOLDER = ".replaced";

    private ReplacedOutputs() {}

    /** Moves the output aside, unless the input still has all that it was made from. */
    static void keep(Path input, Path output, BooleanSupplier stopped) {
        if (!Files.isRegularFile(output)) {
            return;
        }
        OutputRecord.readFrom(output)
                .map(OutputRecord::input)
                .filter(made -> !made.isStartOf(input, stopped))
                .ifPresent(made -> moveAside(output, Long.toHexString(made.modified()) + "-" + made.size()));
    }

    private static void moveAside(Path output, String content) {
        Path folder = output.resolveSibling(FOLDER).resolve(content);
        Path kept = folder.resolve(output.getFileName());
        try {
            Files.createDirectories(folder);
            Files.move(output, kept, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new SecchiException("cannot keep the earlier " + output + " as " + kept, e);
        }
        Log.info("the earlier " + output + " was made from other footage, and is kept as " + kept);
    }
}
