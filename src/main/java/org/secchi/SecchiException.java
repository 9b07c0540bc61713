package org.secchi;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure that the user can act on. Its message names the cause in one line and never holds a password. */
public final class SecchiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private boolean permanent;
    private boolean refusedLogin;

    public SecchiException(String message) {
        super(message);
    }

    /** A failure that retrying will not fix, such as a codec without a decoder. */
    public static SecchiException permanent(String message) {
        SecchiException failure = new SecchiException(message);
        failure.permanent = true;
        return failure;
    }

    /** A permanent failure that must not be retried often, since a camera then locks the account. */
    public static SecchiException refusedLogin(String message) {
        SecchiException failure = permanent(message);
        failure.refusedLogin = true;
        return failure;
    }

    public boolean isRefusedLogin() {
        return refusedLogin;
    }

    public boolean isPermanent() {
        return permanent;
    }

    /** A failed file operation, with the message "{@code what}: the reason". */
    public SecchiException(String what, IOException cause) {
        super(what + ": " + reason(cause), cause);
    }

    public static String reason(IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException e -> e.getFile() + " is in the way";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
    }
}
