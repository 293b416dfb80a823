package io.bookgate.schemas;

import java.time.Duration;

/** The documented limits on input. Each is higher than real use needs, and input that exceeds one is refused. */
public final class Bounds {
    /** The newest version of the records that this release reads, and the one it writes. */
    public static final int RECORD_VERSION = 1;

    public static final int REQUEST_BYTES = 64 * 1024;
    /** The size of a network, an aggregate, an override or one set of controls, as JSON. */
    public static final int DOCUMENT_BYTES = 4 * 1024 * 1024;

    public static final int NESTING = 32;
    public static final int ID_LENGTH = 128;
    public static final int QUANTITY = 1_000_000;
    /** The parts that a request may name. */
    public static final int PARTS = 64;

    public static final Duration LONGEST_HOLD = Duration.ofHours(24);
    public static final int CLASSES = 10_000;
    public static final int RESOURCES = 1_000;
    public static final int ROOM_TYPES = 30;

    /** The nights of one stay. On the books, each of them is a part. */
    public static final int NIGHTS = 441;

    /** How many years ahead anything is on sale. A later date is taken to be a typing mistake. */
    public static final int YEARS_AHEAD = 10;

    /** The years in which a stay may begin. */
    public static final int FIRST_YEAR = 1900;

    public static final int LAST_YEAR = 2999;

    /** The price of one room for one night. */
    public static final double RATE = 1e11;

    public static final int ROUTES = 16;
    public static final int SEASONS = 100;

    public static final int SCHEDULE_ENTRIES = 1_000;

    /** The different times of day in one schedule: one every five minutes. */
    public static final int TIMES_OF_DAY = 288;

    /** The classes of one fare ladder. */
    public static final int LADDER_FARES = 64;

    /** The most spells on offer that are kept for one class in one period. */
    public static final int SPELLS = 32;

    /** The requests without a time of day that are noted for one ladder in one period. */
    public static final int ARRIVALS = 256;

    /** The highest closeness. Above it, the smallest difference in fare would move every customer. */
    public static final double CLOSENESS = 0.95;

    public static final int PROFILE_SLICES = 1_000;
    public static final int HORIZON_DAYS = 3_660;
    /** The periods that one network may have open at once, unless the gate is told otherwise. */
    public static final int OPEN_PERIODS = 5_000;
    /** How many of a network's latest periods are all kept and learned from. Earlier departures are only sampled. */
    public static final int HISTORY_PERIODS = 1_200;
    /** The demand for one class in one period. */
    public static final long DEMAND = 1_000_000_000L;
    /** The highest {@code demandFactor}. The lowest is its reciprocal. */
    public static final double DEMAND_FACTOR = 100;

    /** Any fare, rate, penalty, size or capacity. */
    public static final double AMOUNT = 1e15;

    private Bounds() {}
}
