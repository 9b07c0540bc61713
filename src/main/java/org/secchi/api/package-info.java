/**
 * Secchi for Java programs. {@link org.secchi.api.FrameEnhancer} enhances frames that the program has, and {@link
 * org.secchi.api.EnhancedVideo} opens a file or a camera.
 *
 * <p>This is the only package that stays compatible from release to release. It needs Java 25 and no JVM flag. With
 * {@code --add-modules=jdk.incubator.vector} it gives the same pixels several times as fast, and {@code
 * --enable-native-access=ALL-UNNAMED} suppresses Java's warning about FFmpeg.
 */
@NullMarked
package org.secchi.api;

import org.jspecify.annotations.NullMarked;
