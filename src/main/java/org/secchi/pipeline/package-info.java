/** The ring and its stages. The only user of the Disruptor. */
@NullMarked
package org.secchi.pipeline;

import org.jspecify.annotations.NullMarked;
