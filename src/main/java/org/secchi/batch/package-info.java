/** Runs of the pipeline over a file, a stream or a folder, and the care of their output files. */
@NullMarked
package org.secchi.batch;

import org.jspecify.annotations.NullMarked;
