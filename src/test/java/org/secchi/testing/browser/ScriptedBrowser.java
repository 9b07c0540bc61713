package org.secchi.testing.browser;

/** A browser in which a test only opens a page and runs scripts. It can reach nothing but loopback. */
public interface ScriptedBrowser extends AutoCloseable {
    void open(String url);

    /** Returns the value of a JavaScript expression, as text. */
    String evaluate(String expression);

    @Override
    void close();
}
