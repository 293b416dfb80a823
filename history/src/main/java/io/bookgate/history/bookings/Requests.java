package io.bookgate.history.bookings;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A history's events as the records that a shop would have sent. None of them depends on today's date. */
public final class Requests {
    private static final Stamp AT_THE_END = Stamp.ofDaysBefore(0);

    private final History history;
    private final Network network;
    private final boolean statesSizes;
    private final IntFunction<String> periods;
    private final IntFunction<String> ids;

    /** For each class of a ladder, the request of a customer who would pay its fare and no more. */
    private final Map<String, Part.Choice> choices = new HashMap<>();

    public Requests(History history, Network network) {
        this(history, network, row -> history.periodId(history.period(row)), history::id);
    }

    /** Takes functions that give each row's period and id. */
    public Requests(History history, Network network, IntFunction<String> periods, IntFunction<String> ids) {
        this.periods = periods;
        this.ids = ids;
        this.history = history;
        this.network = network;

        statesSizes = network.cargo() && network.sizesKnown() == Network.SizesKnown.AT_BOOKING;
        Map<String, String> ladders = new HashMap<>();
        network.ladders().forEach(ladder -> ladder.classes().forEach(id -> ladders.put(id, ladder.id())));
        for (BookingClass sold : network.classes()) {
            String ladder = ladders.get(sold.id());
            if (ladder != null) {
                choices.put(sold.id(), new Part.Choice(ladder, sold.fare()));
            }
        }
    }

    /** A request for a class of a ladder asks for the ladder, at up to that fare, unless it is forced. */
    public Request.Book book(int row, boolean force) {
        List<Part> parts = history.isOfStays() ? history.stay(row).parts() : parts(row, force);
        double stated = history.statedDaysBefore(row);
        Stamp stamp = Double.isNaN(stated) ? stamp(row, history.bookedAt(row)) : Stamp.ofDaysBefore(stated);
        return new Request.Book(network.id(), periods.apply(row), ids.apply(row), parts, force, stamp);
    }

    private List<Part> parts(int row, boolean force) {
        List<Part> parts = new ArrayList<>(1);
        for (int part = row; part >= 0; part = history.nextPart(part)) {
            Part.Choice choice = force ? null : choices.get(history.classId(part));
            if (choice != null) {
                ScheduleEntry.Settings own = network.scheduled(history.periodDate(history.period(part)));
                double fare = own == null
                        ? choice.maxFare()
                        : own.fares().getOrDefault(history.classId(part), choice.maxFare());
                parts.add(Part.ofLadder(periods.apply(part), choice.ladder(), fare, history.quantity(part)));
                continue;
            }
            parts.add(new Part(
                    periods.apply(part),
                    history.classId(part),
                    history.quantity(part),
                    given(history.fare(part)),
                    statesSizes ? given(history.weight(part)) : null,
                    statesSizes ? given(history.volume(part)) : null,
                    null));
        }
        return parts;
    }

    public Request.Cancel cancel(int row) {
        return new Request.Cancel(
                network.id(), periods.apply(row), ids.apply(row), stamp(row, history.cancelledAt(row)));
    }

    /** An export does not say when a no-show's rooms were given back. They are kept to the end, so that no policy gains from a guess. */
    public Request.NoShow noShow(int row) {
        Stamp stamp = history.isOfStays()
                ? Stamp.ofTime(history.stay(row)
                        .departure()
                        .atStartOfDay(network.timeZone())
                        .toInstant())
                : AT_THE_END;
        return new Request.NoShow(network.id(), periods.apply(row), ids.apply(row), stamp);
    }

    public Request.Close close(int period) {
        return new Request.Close(network.id(), history.periodId(period), history.hasStatuses(), AT_THE_END);
    }

    /** Converts a request to a stay request if the network sells stays. Otherwise it is returned unchanged. */
    public Request asSent(Request request) {
        if (network.stays() == null || request instanceof Request.Close) {
            return request;
        }
        String id = requireNonNull(request.id());
        PeriodDate night =
                request.stamp().daysBefore() == null ? null : PeriodDate.of(request.period(), network.timeZone());
        Stamp stamp =
                Stamp.ofTime(night == null ? request.stamp().at() : night.end().toInstant());
        if (request instanceof Request.Book book) {
            return new StayRequest.Book(
                    network.id(), id, StayRequest.Details.of(Stay.of(book.parts())), book.force(), null, stamp);
        } else if (request instanceof Request.Amend amend) {
            return new StayRequest.Amend(
                    network.id(),
                    id,
                    amend.changeId(),
                    StayRequest.Details.of(Stay.of(amend.parts())),
                    amend.change().force(),
                    stamp);
        }
        return request instanceof Request.Cancel
                ? new StayRequest.Cancel(network.id(), id, true, stamp)
                : new StayRequest.NoShow(network.id(), id, stamp);
    }

    private Stamp stamp(int row, @Nullable Instant at) {
        boolean dated = history.periodDate(history.period(row)) != null;
        if (dated && at != null) {
            return Stamp.ofTime(at);
        }
        double stated = history.statedDaysBefore(row);
        Instant booked = history.bookedAt(row);
        if (!Double.isNaN(stated) && at != null && booked != null) {
            return Stamp.ofDaysBefore(Math.max(0, stated - (at.getEpochSecond() - booked.getEpochSecond()) / 86_400.0));
        }
        return dated || !Double.isNaN(stated) ? AT_THE_END : Stamp.NONE;
    }

    private static @Nullable Double given(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
