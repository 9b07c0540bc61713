package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.secchi.kernel.Kernel;
import org.secchi.kernel.Simd;
import org.secchi.kernel.WarmUp;

/** Makes sure that a test runs the code that users run, and not its scalar fallback. */
public final class VectorKernels {
    private VectorKernels() {}

    /** Returns once every kernel of this JVM runs its vector loop, and fails if one does not come to. */
    public static void require() {
        assertThat(Simd.describe()).contains("-bit vectors");
        WarmUp.start().join();
        for (Kernel kernel : Kernel.values()) {
            Await.until(kernel + " is in use", () -> !WarmUp.scalarKernels().contains(kernel));
        }
    }
}
