/** The methods that split one histogram: TASHE, tri-plateau, AICHE and the baselines. */
@NullMarked
package org.secchi.enhance.method.histogram;

import org.jspecify.annotations.NullMarked;
