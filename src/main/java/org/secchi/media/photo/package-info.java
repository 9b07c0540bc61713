/** The metadata that picture files hold beside their pixels. */
@NullMarked
package org.secchi.media.photo;

import org.jspecify.annotations.NullMarked;
