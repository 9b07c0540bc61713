package org.secchi.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.micronaut.context.ApplicationContext;
import io.micronaut.web.router.Router;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
    @Test
    void anotherMicronautApplicationGainsNoneOfTheRoutes() {
        try (ApplicationContext other = ApplicationContext.builder()
                .banner(false)
                .deduceEnvironment(false)
                .start()) {
            assertThat(other.getBean(Router.class).uriRoutes()).isEmpty();
            assertThat(other.containsBean(AccessFilter.class)).isFalse();
        }
    }
}
