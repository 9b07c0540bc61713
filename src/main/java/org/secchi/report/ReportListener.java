package org.secchi.report;

import java.util.OptionalDouble;

/** Receives the progress of a measurement or a comparison. */
public interface ReportListener {
    /** The share is from 0 to 1, where it is known. */
    void advanced(OptionalDouble share, String status);
}
