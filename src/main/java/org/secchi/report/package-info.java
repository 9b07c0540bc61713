/** Measures files, and compares methods in a report. */
@NullMarked
package org.secchi.report;

import org.jspecify.annotations.NullMarked;
