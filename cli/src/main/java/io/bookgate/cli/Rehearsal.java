package io.bookgate.cli;

import io.bookgate.client.Clients;
import io.bookgate.client.ControllerConnection;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Topics;
import io.bookgate.simulator.traffic.TypicalDay;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * The network on which simulated customers book. It is either new, or was made by an earlier simulation and has been
 * used for nothing else.
 *
 * @param firstDay the first date that has not been sold, for a network that has departures
 */
record Rehearsal(Network network, ControllerConnection connection, LocalDate firstDay) implements AutoCloseable {
    /** Simulated departures use at most this many dates, all too long ago to clash with real departures. */
    static final int MOST_DAYS = 7_000;

    /** The id prefix of simulated periods that are not dated departures. */
    static final String PERIODS = "sim-";

    /** How many characters of the network's id a copy keeps, which leaves room for its suffix. */
    private static final int ID_KEPT = 100;

    /**
     * Chooses the network to simulate on. It keeps the stated id if that is free or was used only by the same
     * simulation, and is otherwise a copy under another id. A network with a schedule or in shadow mode is always
     * copied, since its id is meant for real periods.
     */
    static Rehearsal of(Network stated, long days, Map<String, Object> kafka, Topics topics) {
        boolean plain = stated.schedule().isEmpty() && stated.mode() == Network.Mode.LIVE;
        Network sold = TypicalDay.repeated(stated, LocalDate.now(stated.timeZone()));
        if (TypicalDay.hasDepartures(sold)) {
            Ranges.require("--periods", days, 1, MOST_DAYS);
        }
        for (int copy = plain ? 0 : 1; ; copy++) {
            Network network = sold.toBuilder()
                    .id(id(stated.id(), copy))
                    .mode(Network.Mode.LIVE)
                    .build();
            ControllerConnection connection = new ControllerConnection(kafka, topics, network.id());
            LocalDate firstDay = TypicalDay.FIRST;
            if (connection.networkPublished()) {
                boolean same = connection.isSimulated() && network.equals(connection.published());
                firstDay = same ? resumption(network, days, kafka, topics) : null;
            }
            if (firstDay != null) {
                return new Rehearsal(network, connection, firstDay);
            }
            connection.close();
        }
    }

    private static String id(String stated, int copy) {
        return copy == 0
                ? stated
                : stated.substring(0, Math.min(stated.length(), ID_KEPT)) + ".simulated"
                        + (copy == 1 ? "" : "-" + copy);
    }

    /** Returns the date to resume from, or null if somebody else has sold on the network or too few dates are left. */
    private static @Nullable LocalDate resumption(
            Network network, long days, Map<String, Object> kafka, Topics topics) {
        List<StoredBooks.Period> periods;
        try {
            periods = StoredBooks.readPeriods(new Clients(kafka), Application.GATE.changelog(topics), network.id());
        } catch (TopicAuthorizationException e) {
            return null; // What cannot be seen may be on sale.
        }
        if (!TypicalDay.hasDepartures(network)) {
            return periods.stream().allMatch(period -> period.id().startsWith(PERIODS)) ? TypicalDay.FIRST : null;
        }
        LocalDate next = periods.stream()
                .flatMap(period -> Stream.ofNullable(PeriodDate.of(period.id(), network.timeZone())))
                .map(date -> date.date().plusDays(1))
                .max(Comparator.naturalOrder())
                .orElse(TypicalDay.FIRST);
        return next.plusDays(days).isAfter(TypicalDay.FIRST.plusDays(MOST_DAYS)) ? null : next;
    }

    @Override
    public void close() {
        connection.close();
    }
}
