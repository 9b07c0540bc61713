package org.secchi;

/** Where the browser's libraries lie on the class path. */
public final class Webjars {
    public static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/dist";

    private Webjars() {}
}
