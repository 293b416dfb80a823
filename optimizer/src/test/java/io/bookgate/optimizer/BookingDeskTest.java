package io.bookgate.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class BookingDeskTest {
    private final BookingDesk desk = new BookingDesk(Network.builder("n")
            .resources(List.of(Resource.of("seats", 4)))
            .classes(List.of(BookingClass.of("flex", 100, "seats")))
            .build());

    @Test
    void aPeriodIsSoldClosedAndForgottenInAnySpelling() {
        decide(Request.Book.of("n", "2027-07-06T01:00", "1", "flex", 4));
        assertThat(decide(Request.Book.of("n", "2027-07-06T01:00Z", "2", "flex", 1))
                        .reason())
                .isEqualTo(Reason.CEILING);

        decide(Request.Close.of("n", "2027-07-06T03:00+02:00"));
        desk.forget("2027-07-06T01:00:00");

        assertThat(desk.history()).map(Aggregate::period).containsExactly("2027-07-06T01:00");
        assertThat(decide(Request.Book.of("n", "2027-07-06T01:00Z", "1", "flex", 4))
                        .reason())
                .isEqualTo(Reason.ANSWER_EXPIRED);
    }

    @Test
    void aTripIsForgottenWithItsLastPart() {
        List<Part> parts = List.of(Part.of("out", "flex", 1), Part.of("back", "flex", 1));
        Request trip = new Request.Book("n", "out", "1", parts, false, Stamp.NONE);
        decide(trip);

        decide(Request.Close.of("n", "out"));
        desk.forget("out");
        assertThat(decide(trip).repeat()).isTrue();

        decide(Request.Close.of("n", "back"));
        desk.forget("back");
        assertThat(decide(trip).reason()).isEqualTo(Reason.ANSWER_EXPIRED);
    }

    private Decision decide(Request request) {
        return desk.decide(request, Instant.parse("2025-01-01T00:00:00Z"));
    }
}
