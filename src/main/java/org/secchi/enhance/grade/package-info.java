/** What the methods are built from: grades, histograms and maps. */
@NullMarked
package org.secchi.enhance.grade;

import org.jspecify.annotations.NullMarked;
