package io.bookgate.inventory.ledger;

import io.bookgate.inventory.network.Spans;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An amount for each of the {@link Spans}. It is immutable. */
public final class Curve {
    public static final Curve EMPTY = new Curve(new double[0]);

    private final double[] amounts;

    private Curve(double[] amounts) {
        this.amounts = amounts;
    }

    /** A curve of amounts by span. Spans past the array's end are 0. */
    public static Curve of(double... amounts) {
        int length = amounts.length;
        while (length > 0 && amounts[length - 1] == 0) {
            length--;
        }
        return length == 0 ? EMPTY : new Curve(Arrays.copyOf(amounts, length));
    }

    /** One more than the last span that holds anything. */
    public int length() {
        return amounts.length;
    }

    public double get(int span) {
        return span < amounts.length ? amounts[span] : 0;
    }

    /** This curve with more in one span. An unknown span, -1, changes nothing. */
    public Curve plus(int span, double amount) {
        if (span < 0 || amount == 0) {
            return this;
        }
        double[] more = Arrays.copyOf(amounts, Math.max(amounts.length, span + 1));
        more[span] += amount;
        return new Curve(more);
    }

    /** This curve plus a multiple of another. */
    public Curve plus(Curve other, double times) {
        return of(IntStream.range(0, Math.max(length(), other.length()))
                .mapToDouble(span -> get(span) + times * other.get(span))
                .toArray());
    }

    /** This curve plus the days between two values of time left, each day added to the span in which it falls. */
    public Curve plusDays(double from, double until, int horizonDays) {
        double[] more = Arrays.copyOf(amounts, Math.max(amounts.length, Spans.within(horizonDays)));
        for (int span = Spans.of(until, horizonDays); span <= Spans.of(from, horizonDays); span++) {
            more[span] += Math.max(0, Math.min(from, Spans.to(span, horizonDays)) - Math.max(until, Spans.from(span)));
        }
        return of(more);
    }

    /** The spans that hold anything, each keyed by its smallest number of days, as in an aggregate. */
    public Map<Integer, Double> byDay() {
        Map<Integer, Double> days = new LinkedHashMap<>();
        for (int span = 0; span < amounts.length; span++) {
            if (amounts[span] > 0) {
                days.put(Spans.from(span), amounts[span]);
            }
        }
        return days;
    }

    /** A curve of the same length, with each span's amount worked out anew. */
    public Curve map(IntToDoubleFunction ofSpan) {
        return of(IntStream.range(0, amounts.length).mapToDouble(ofSpan).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Curve curve && Arrays.equals(amounts, curve.amounts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(amounts);
    }

    @Override
    public String toString() {
        return Arrays.toString(amounts);
    }
}
