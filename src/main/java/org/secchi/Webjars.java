package org.secchi;

/** The class path locations of the browser libraries. */
public final class Webjars {
    public static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/dist";

    private Webjars() {}
}
