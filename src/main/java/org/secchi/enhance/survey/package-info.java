/** A sample of a frame, with its borders, lettering and noise, which every live method starts from. */
@NullMarked
package org.secchi.enhance.survey;

import org.jspecify.annotations.NullMarked;
