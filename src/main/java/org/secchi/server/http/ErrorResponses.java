package org.secchi.server.http;

import io.micronaut.context.annotation.Primary;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.util.Map;
import org.secchi.Secrets;

/** Gives every error one form: a JSON object whose {@code error} says why. */
@Singleton
@Primary
final class ErrorResponses implements ErrorResponseProcessor<Map<String, String>> {
    @Override
    public MutableHttpResponse<Map<String, String>> processResponse(
            ErrorContext context, MutableHttpResponse<?> response) {
        return withError(
                response, context.hasErrors() ? context.getErrors().getFirst().getMessage() : response.reason());
    }

    static MutableHttpResponse<Map<String, String>> withError(MutableHttpResponse<?> response, String why) {
        return response.contentType(MediaType.APPLICATION_JSON_TYPE).body(Map.of("error", Secrets.hide(why)));
    }
}
