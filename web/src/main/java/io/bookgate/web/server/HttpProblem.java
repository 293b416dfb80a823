package io.bookgate.web.server;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.changes.ChangeHistory;
import io.bookgate.analysis.changes.ChangeRefused;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.controller.query.UnknownNetworkException;
import io.bookgate.schemas.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A refusal or a failure, which is answered as an RFC 9457 problem document. */
public final class HttpProblem extends RuntimeException {
    public static final String TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(HttpProblem.class);

    private final int status;
    private final HashMap<String, String> headers = new HashMap<>();
    private boolean outcomeUnknown;
    private transient @Nullable List<ChangeRefused.Conflict> conflicts;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Document(
            String type,
            String title,
            int status,
            @Nullable String detail,
            @Nullable String outcome,
            @Nullable List<ChangeRefused.Conflict> conflicts) {}

    public HttpProblem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        if (status == 429 || status == 503) {
            headers.put("Retry-After", "1");
        }
    }

    /** A 503 for a request that changed nothing, and may be sent again. */
    public static HttpProblem notNow(String why) {
        return new HttpProblem(503, why + " Nothing was done. Try again.");
    }

    /** A 503 for a request that was sent on, and may still take effect. */
    public static HttpProblem unknownOutcome(String why) {
        HttpProblem problem = new HttpProblem(
                503,
                why + " The outcome is unknown. Send the request again, with the same id: it takes effect only once.");
        problem.outcomeUnknown = true;
        return problem;
    }

    /**
     * Turns any failure into the problem that the caller sees. An unexpected one is logged, and becomes a plain 500.
     */
    public static HttpProblem of(Throwable failure) {
        Throwable cause = unwrap(failure);
        if (cause instanceof HttpProblem problem) {
            return problem;
        }
        if (cause instanceof InputException) {
            return new HttpProblem(400, String.valueOf(cause.getMessage()));
        }
        if (cause instanceof UnknownNetworkException) {
            return new HttpProblem(404, cause.getMessage() + " GET /v1/networks lists them.");
        }
        if (cause instanceof ChangeRefused refused) {
            HttpProblem problem = new HttpProblem(409, String.valueOf(refused.getMessage()));
            problem.conflicts = refused.conflicts().isEmpty() ? null : refused.conflicts();
            return problem;
        }
        if (cause instanceof OverrideEdits.NoSuchPeriod || cause instanceof ChangeHistory.NoSuchChange) {
            return new HttpProblem(404, String.valueOf(cause.getMessage()));
        }
        if (cause instanceof OverrideEdits.TooLate) {
            return new HttpProblem(409, String.valueOf(cause.getMessage()));
        }
        LOG.error("An HTTP request failed", cause);
        return new HttpProblem(500, "The controller failed on this request. Its log says why.");
    }

    public static Throwable unwrap(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    HttpProblem with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    public Reply reply() {
        Document document = new Document(
                "about:blank",
                HttpStatus.getMessage(status),
                status,
                getMessage(),
                outcomeUnknown ? "unknown" : null,
                conflicts);
        return new Reply(status, TYPE, ReplyJson.bytes(document), headers);
    }
}
