/** Secchi, a real-time video enhancer. All classes are internal and may change in any release. */
@NullMarked
package org.secchi;

import org.jspecify.annotations.NullMarked;
