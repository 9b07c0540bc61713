/** The methods that split one histogram: TASHE, tri-plateau, AICHE and the baselines. */
@NullMarked
package org.secchi.enhance.split;

import org.jspecify.annotations.NullMarked;
