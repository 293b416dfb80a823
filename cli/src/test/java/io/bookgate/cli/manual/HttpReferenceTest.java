package io.bookgate.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.web.routes.OpenApi;
import io.bookgate.web.server.ReplyJson;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Everything in the HTTP reference from its list of routes on is written from the OpenAPI document. */
class HttpReferenceTest {
    private final JsonNode document = ReplyJson.parse(OpenApi.json());

    @Test
    void theReferenceSaysWhatTheDocumentSays() throws IOException {
        GeneratedPage.assertUpToDate("http.md", new HttpReference(document).markdown());
    }

    @Test
    void everyRouteIsUnderExactlyOneOfTheListedSubjects() {
        assertThat(document.get("paths").findValues("tags")).isNotEmpty().allSatisfy(tags -> {
            assertThat(tags).hasSize(1);
            assertThat(tags.get(0)).isIn(document.get("tags").findValues("name"));
        });
    }
}
