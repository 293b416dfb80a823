package io.bookgate.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HousingTest {
    /** By Hall's theorem, those left over are the largest excess of guests over rooms in any set that leads nowhere else. */
    @Test
    void asManyAreHousedAsAnySetOfTypesAllows() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            int types = random.nextInt(2, 7);
            int[] guests = random.ints(types, 0, 6).toArray();
            int[] rooms = random.ints(types, 0, 6).toArray();
            // Each type leads to one of a higher number at least, so that all are linked.
            int[] above = new int[types];
            Map<String, List<String>> upgrades = new HashMap<>();
            for (int type = 0; type < types; type++) {
                int steps = type == types - 1 ? 0 : random.nextInt(1, 1 << (types - 1 - type)) << (type + 1);
                above[type] = steps;
                upgrades.put(
                        "" + type, members(steps).mapToObj(Integer::toString).toList());
            }
            int excess = IntStream.range(0, 1 << types)
                    .filter(set -> members(set).allMatch(type -> (above[type] & ~set) == 0))
                    .map(set ->
                            members(set).map(type -> guests[type] - rooms[type]).sum())
                    .max()
                    .orElseThrow();

            double unhoused = new Housing("0", upgrades)
                    .unhoused(type -> guests[Integer.parseInt(type)], type -> rooms[Integer.parseInt(type)]);

            assertThat(unhoused)
                    .as("%s %s %s", upgrades, Arrays.toString(guests), Arrays.toString(rooms))
                    .isEqualTo(excess);
        }
    }

    private static IntStream members(int set) {
        return BitSet.valueOf(new long[] {set}).stream();
    }
}
