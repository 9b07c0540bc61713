/** TASHE (Ding et al. 2020), exact and live. */
@NullMarked
package org.secchi.enhance.tashe;

import org.jspecify.annotations.NullMarked;
