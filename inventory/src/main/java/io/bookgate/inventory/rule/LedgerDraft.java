package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import java.io.Writer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A ledger with one request's changes laid over it. The ledger underneath is only read. */
final class LedgerDraft implements Ledger, Ledger.Writer {
    private final Ledger base;
    private final Map<String, PeriodStatus> statuses = new LinkedHashMap<>(4);
    private final Map<Key, Tally> tallies = new LinkedHashMap<>(4);
    private final Map<Key, Load> loads = new LinkedHashMap<>(4);
    private final List<Consumer<Writer>> answers = new ArrayList<>(1);
    private final List<String> aggregatesDue = new ArrayList<>(0);

    private final @Nullable Map<Key, Booking> bookings;

    private record Key(String period, String id) {}

    LedgerDraft(Ledger base) {
        this(base, null);
    }

    private LedgerDraft(Ledger base, @Nullable Map<Key, Booking> bookings) {
        this.base = base;
        this.bookings = bookings;
    }

    /** A draft for several rulings in a row, each of which sees the bookings that the earlier ones wrote. */
    static LedgerDraft forSeveral(Ledger base) {
        return new LedgerDraft(base, new HashMap<>(2));
    }

    void aggregateIsDue(String period) {
        if (!aggregatesDue.contains(period)) {
            aggregatesDue.add(period);
        }
    }

    boolean hasAnswers() {
        return !answers.isEmpty();
    }

    List<String> aggregatesDue() {
        return aggregatesDue;
    }

    void writeTo(Writer ledger) {
        statuses.forEach(ledger::put);
        tallies.forEach((key, tally) -> ledger.put(key.period(), key.id(), tally));
        loads.forEach((key, load) -> ledger.put(key.period(), key.id(), load));
        answers.forEach(answer -> answer.accept(ledger));
    }

    @Override
    public PeriodStatus status(String period) {
        PeriodStatus changed = statuses.get(period);
        return changed != null ? changed : base.status(period);
    }

    /** As before this request. */
    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return base.spelling(period, zone);
    }

    /** As before this request. */
    @Override
    public int openPeriods() {
        return base.openPeriods();
    }

    @Override
    public Tally tally(String period, String classId) {
        Tally changed = tallies.isEmpty() ? null : tallies.get(new Key(period, classId));
        return changed != null ? changed : base.tally(period, classId);
    }

    @Override
    public Load load(String period, String resourceId) {
        Load changed = loads.isEmpty() ? null : loads.get(new Key(period, resourceId));
        return changed != null ? changed : base.load(period, resourceId);
    }

    /** As before this request, unless the draft is for several. */
    @Override
    public @Nullable Booking booking(String period, String id) {
        Booking changed = bookings == null ? null : bookings.get(new Key(period, id));
        return changed != null ? changed : base.booking(period, id);
    }

    /** As before this request. */
    @Override
    public @Nullable Amendment amendment(String period, String id, String changeId) {
        return base.amendment(period, id, changeId);
    }

    @Override
    public void put(String period, PeriodStatus status) {
        statuses.put(period, status);
    }

    @Override
    public void put(String period, String classId, Tally tally) {
        tallies.put(new Key(period, classId), tally);
    }

    @Override
    public void put(String period, String resourceId, Load load) {
        loads.put(new Key(period, resourceId), load);
    }

    @Override
    public void put(String period, String id, Booking booking) {
        if (bookings != null) {
            bookings.put(new Key(period, id), booking);
        }
        answers.add(ledger -> ledger.put(period, id, booking));
    }

    @Override
    public void put(String period, String id, String changeId, Amendment amendment) {
        answers.add(ledger -> ledger.put(period, id, changeId, amendment));
    }

    @Override
    public void putHome(String stay, String period) {
        answers.add(ledger -> ledger.putHome(stay, period));
    }
}
