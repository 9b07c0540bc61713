/** Runs the pipeline over a file, a stream or a folder, and writes the output files safely. */
@NullMarked
package org.secchi.batch;

import org.jspecify.annotations.NullMarked;
