/** Runs the chain of stages between a source and a sink, on a ring. The only user of the Disruptor. */
@NullMarked
package org.secchi.pipeline;

import org.jspecify.annotations.NullMarked;
