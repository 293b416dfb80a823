package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodMemo;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Stamp;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** What is on sale, in one period or over a range of dates. */
final class AvailabilityRoutes {
    private static final int MOST_DAYS = 366;
    private static final int MOST_PERIODS = 3_000;

    /** Classes and resources over all periods, which bounds the answer at about 10 MB. */
    private static final int MOST_ROWS = 200_000;

    private static final byte[] START = "{\"periods\":[".getBytes(UTF_8);

    private final Clock clock;
    private final PeriodMemo<byte[]> memo = new PeriodMemo<>(json -> json.length);

    AvailabilityRoutes(Clock clock) {
        this.clock = clock;
    }

    Reply ofPeriod(Call call, BooksReader books) {
        Sale sale = books.checkedPeriod(call.period());
        if (call.query().isEmpty()) {
            return Reply.json(remembered(sale, 1, clock.instant()));
        }
        Stamp stamp = new Stamp(
                call.parameter("at", Instant::parse, "a time such as 2027-03-01T09:00:00Z")
                        .orElse(null),
                call.parameter("daysBefore", Double::valueOf, "a number").orElse(null),
                null,
                null);
        return Reply.json(new PeriodReport(sale, clock.instant()).availability(stamp, quantity(call)));
    }

    private static int quantity(Call call) {
        return call.whole("quantity", 1, Bounds.QUANTITY);
    }

    Reply search(Call call, BooksReader books) {
        NetworkView snapshot = books.snapshot();
        if (snapshot.network().stays() != null) {
            return new NightRoutes(clock).list(call, books);
        }
        DateRange range = DateQueries.required(call, "date", "2027-07-31").atMost(MOST_DAYS);
        int quantity = quantity(call);
        int most = Math.min(
                MOST_PERIODS,
                MOST_ROWS / (snapshot.model().classes() + snapshot.model().resources()));
        List<String> ids =
                new PeriodCalendar(books).forSale(range).limit(most + 1L).toList();
        if (ids.size() > most) {
            throw new InputException("from and to cover more than " + most
                    + " periods, which is the most for this network. Search a shorter range.");
        }
        Instant now = clock.instant();
        ByteArrayOutputStream json = new ByteArrayOutputStream(512 * ids.size());
        json.writeBytes(START);
        for (Sale sale : books.periods(ids)) {
            if (json.size() > START.length) {
                json.write(',');
            }
            json.writeBytes(remembered(sale, quantity, now));
        }
        json.write(']');
        json.write('}');
        byte[] body = json.toByteArray();
        return call.tagged(Reply.json(body), tag(body)).with("Cache-Control", "private, no-cache");
    }

    /** An ETag made of two checksums. A cryptographic hash would cost as much as the search itself. */
    private static String tag(byte[] body) {
        Checksum first = new CRC32C();
        Checksum second = new CRC32();
        first.update(body);
        second.update(body);
        return '"' + HexFormat.of().toHexDigits(first.getValue() << Integer.SIZE | second.getValue()) + '"';
    }

    /**
     * A period's availability, cached. If bid prices or the timetable make it depend on time, it is cached for a
     * second.
     */
    private byte[] remembered(Sale sale, int quantity, Instant now) {
        NetworkView snapshot = sale.snapshot();
        String period = sale.period().period();
        Controls controls = snapshot.rulebook().controlsFor(period);
        boolean timed = snapshot.model().timetable().restricts()
                || (controls != null && controls.restrictions().bidPrices() != null);
        return memo.get(
                snapshot.network().id() + "/" + period + "/" + quantity,
                sale,
                timed ? now.getEpochSecond() : 0,
                () -> ReplyJson.bytes(new PeriodReport(sale, now).availability(Stamp.NONE, quantity)));
    }
}
