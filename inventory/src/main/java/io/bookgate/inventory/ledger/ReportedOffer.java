package io.bookgate.inventory.ledger;

import org.jspecify.annotations.Nullable;

/**
 * In shadow mode, what the old system offers of one ladder in one period.
 *
 * @param known false until the shop has reported it
 * @param classId null if nothing is on offer, or that is not known
 * @param asOf the days left at the latest report or sale. A report about an earlier time is out of date
 */
public record ReportedOffer(boolean known, @Nullable String classId, double fare, double asOf) {
    public static final ReportedOffer UNKNOWN = unknown(Double.POSITIVE_INFINITY);

    public static ReportedOffer unknown(double asOf) {
        return new ReportedOffer(false, null, 0, asOf);
    }

    public static ReportedOffer nothing(double asOf) {
        return new ReportedOffer(true, null, 0, asOf);
    }

    public static ReportedOffer of(String classId, double fare, double asOf) {
        return new ReportedOffer(true, classId, fare, asOf);
    }

    /** The same offer, seen at another time. */
    public ReportedOffer at(double daysLeft) {
        return new ReportedOffer(known, classId, fare, daysLeft);
    }
}
