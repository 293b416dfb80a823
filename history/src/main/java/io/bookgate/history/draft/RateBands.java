package io.bookgate.history.draft;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Nightly rates cut at round figures into bands of about equally many stays. No band is empty. */
final class RateBands {
    private static final MathContext ROUND = new MathContext(2, RoundingMode.FLOOR);

    private final List<Double> floors = new ArrayList<>(List.of(0.0));
    private final double[] means;

    RateBands(List<StayRow> stays, int most) {
        double[] rates = stays.stream()
                .filter(StayRow::isPriced)
                .mapToDouble(StayRow::rate)
                .sorted()
                .toArray();
        int start = 0;
        for (int band = 1; band < most; band++) {
            double floor = BigDecimal.valueOf(rates[(int) ((long) band * rates.length / most)])
                    .round(ROUND)
                    .doubleValue();
            if (floor > rates[start]) {
                floors.add(floor);
                while (rates[start] < floor) {
                    start++;
                }
            }
        }
        means = new double[floors.size()];
        Arrays.setAll(
                means,
                band -> Arrays.stream(rates)
                        .filter(rate -> of(rate) == band)
                        .average()
                        .orElseThrow());
    }

    int count() {
        return floors.size();
    }

    /** A rate of NaN is in the middle band. */
    int of(double rate) {
        if (Double.isNaN(rate)) {
            return (floors.size() - 1) / 2;
        }
        int band = 0;
        while (band + 1 < floors.size() && rate >= floors.get(band + 1)) {
            band++;
        }
        return band;
    }

    /** The band's lowest rate, as class ids show it. */
    String floor(int band) {
        return Yaml.number(floors.get(band));
    }

    double mean(int band) {
        return means[band];
    }
}
