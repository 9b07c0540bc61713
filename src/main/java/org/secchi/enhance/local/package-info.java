/** The local stage, which raises faint shapes against the veil around them, and the measure of such structure. */
@NullMarked
package org.secchi.enhance.local;

import org.jspecify.annotations.NullMarked;
