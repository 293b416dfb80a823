package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.inventory.ledger.Key;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one network's ledger, which all share a prefix. The keys of one period share a longer prefix, except for
 * its status. The status remains when the period is freed, to mark it as closed.
 */
public final class LedgerKeys {
    static final char STATUS = 's';
    static final char PAST = 'r';
    private static final char BOOKING = 'b';
    private static final char AMENDMENT = 'a';
    private static final char TALLY = 't';
    private static final char LOAD = 'l';
    private static final char DEMAND = 'd';
    private static final char DISPUTED = 'q';
    /**
     * This tag sorts before a booking's. A sweep therefore reaches the advice first, while the booking that says
     * whether to keep it still exists.
     */
    private static final char ADVISED = 'A';

    private static final byte[] ALL = Packer.key('L').bytes();

    private LedgerKeys() {}

    /** Returns a reader for the part of a key that follows the ledger's number. */
    static Unpacker afterLedger(byte[] key) {
        Unpacker rest = Unpacker.key(key, ALL);
        rest.count();
        return rest;
    }

    public static byte[] all(long ledger) {
        return start(ledger).bytes();
    }

    static byte[] status(long ledger, String period) {
        return statuses(ledger).name(period).bytes();
    }

    static Packer statuses(long ledger) {
        return start(ledger).tag(STATUS);
    }

    /** Lists the periods that are open, so that finding them does not cost a pass over the closed markers. */
    static Packer open(long ledger) {
        return start(ledger).tag('o');
    }

    /** Where a period is stored under several spellings, marks the one that gets the requests in any new spelling. */
    static byte[] chosen(long ledger, String period) {
        return start(ledger).tag('e').name(period).bytes();
    }

    /** Lists the periods that closed in shadow mode, each with its last status before it was freed. */
    static Packer compared(long ledger) {
        return start(ledger).tag('a');
    }

    /** The prefix of the journal of changes to overrides, which has a head and numbered rows. */
    static Packer changes(long ledger) {
        return start(ledger).tag('j');
    }

    /** The prefix of the figures that loads reported for past periods. A period's identity completes the key. */
    static Packer pasts(long ledger) {
        return start(ledger).tag(PAST);
    }

    /**
     * The key that maps a booking's id to its home: the period that the booking is stored under. It exists only where
     * ids are unique in the whole network, and is deleted with the booking.
     */
    static byte[] home(long ledger, String id) {
        return ids(ledger).name(id).bytes();
    }

    static Packer ids(long ledger) {
        return start(ledger).tag('i');
    }

    /** The time up to which scheduled periods have been closed by the clock. */
    public static byte[] scheduleMark(long ledger) {
        return start(ledger).tag('m').bytes();
    }

    /** Lists the periods whose bookings may hold space in this one. The list includes this period itself. */
    static Packer homes(byte[] period) {
        return Packer.key(period).tag('h');
    }

    /**
     * For the key of a booking, an amendment or advice on either, returns the booking's key. Otherwise returns null.
     */
    public static byte @Nullable [] bookingOf(byte[] period, byte[] key) {
        Unpacker rest = Unpacker.key(key, period);
        int first = rest.tag();
        int kind = first == ADVISED ? rest.tag() : first;
        return kind == AMENDMENT || kind == BOOKING ? booking(period, rest.name()) : null;
    }

    /** The period whose prefix this is; null for the prefix of a whole ledger. */
    public static CounterCache.@Nullable PeriodKey periodOf(byte[] prefix) {
        Unpacker key = Unpacker.key(prefix, ALL);
        long ledger = key.count();
        if (Arrays.equals(prefix, all(ledger))) {
            return null;
        }
        key.tag();
        return new CounterCache.PeriodKey(ledger, key.name());
    }

    /** Lists the freed periods that have bookings which are kept for this one. */
    public static Packer waiting(byte[] period) {
        return Packer.key(period).tag('w');
    }

    public static byte[] period(long ledger, String period) {
        return start(ledger).tag('p').name(period).bytes();
    }

    /** The prefix of a period's counters. */
    public static Packer counters(byte[] period) {
        return Packer.key(period).tag('c');
    }

    static Packer tallies(byte[] period) {
        return counters(period).tag(TALLY);
    }

    public static Packer bookings(byte[] period) {
        return Packer.key(period).tag(BOOKING);
    }

    static Packer amendments(byte[] period) {
        return Packer.key(period).tag(AMENDMENT);
    }

    static byte[] booking(byte[] period, String id) {
        return bookings(period).name(id).bytes();
    }

    /** The key of an entry, given the prefix of its period. Counters of the second ledger are among the counters. */
    public static byte[] of(byte[] period, Key<?> key) {
        return append(key.booking() == null ? counters(period) : Packer.key(period), key)
                .bytes();
    }

    private static Packer append(Packer out, Key<?> key) {
        if (key instanceof Key.Sales sales) {
            return out.tag(TALLY).name(sales.classId());
        } else if (key instanceof Key.Cell cell) {
            return out.tag(LOAD).name(cell.resource());
        } else if (key instanceof Key.Demand demand) {
            return out.tag(DEMAND).name(demand.product());
        } else if (key instanceof Key.Disputed disputed) {
            return out.tag(DISPUTED).name(disputed.classId());
        } else if (key instanceof Key.Entry entry) {
            return out.tag(BOOKING).name(entry.booking());
        } else if (key instanceof Key.Change change) {
            return out.tag(AMENDMENT).name(change.booking()).name(change.changeId());
        }
        return append(out.tag(ADVISED), ((Key.Advised<?>) key).key());
    }

    /**
     * Parses the part of a key that follows its period's prefix. Returns null if the entry is not one of the decision
     * rule's.
     */
    public static @Nullable Key<?> entry(String period, Unpacker rest) {
        return switch (rest.tag()) {
            case 'c' -> entry(period, rest);
            case TALLY -> new Key.Sales(period, rest.name());
            case LOAD -> new Key.Cell(period, rest.name());
            case DEMAND -> new Key.Demand(period, rest.name());
            case DISPUTED -> new Key.Disputed(period, rest.name());
            case BOOKING -> new Key.Entry(period, rest.name());
            case AMENDMENT -> new Key.Change(period, rest.name(), rest.name());
            case ADVISED -> new Key.Advised<>(requireNonNull(entry(period, rest)));
            default -> null;
        };
    }

    private static Packer start(long ledger) {
        return Packer.key(ALL).count(ledger);
    }
}
