/** The chain of stages, and the context in which a frame passes through them. */
@NullMarked
package org.secchi.pipeline.stage;

import org.jspecify.annotations.NullMarked;
