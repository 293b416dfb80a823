package io.bookgate.inventory.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradesTest {
    private static final List<String> IDS = List.of("a", "b", "c", "d", "e");

    /** By resource, the letters of those that it leads to. */
    private static Upgrades of(String steps) {
        List<List<String>> all = Stream.of(steps.split(",", -1))
                .map(letters -> letters.chars().mapToObj(Character::toString).toList())
                .toList();
        return new Upgrades(IDS.subList(0, all.size()), all);
    }

    private static IntToDoubleFunction each(int... values) {
        return resource -> values[resource];
    }

    private static double[] spare(Upgrades upgrades, int[] booked, int... room) {
        return IntStream.range(0, room.length)
                .mapToDouble(resource -> upgrades.spare(resource, each(booked), each(room)))
                .toArray();
    }

    @Test
    void inAChainTheNearestRoomIsTakenFirst() {
        Upgrades chain = of("b,c,");

        assertThat(spare(chain, new int[] {6, 1, 0}, 5, 3, 2)).containsExactly(3, 3, 2);
        assertThat(chain.seat(each(6, 1, 0), each(5, 3, 2)).used()).containsExactly(5, 2, 0);
        assertThat(chain.seat(each(0, 0, 3), each(5, 3, 2)).unserved()).containsExactly(0, 0, 1);
    }

    @Test
    void inATreeTheBranchesCompeteForTheRoomThatTheyShare() {
        Upgrades tree = of("c,c,");

        assertThat(tree.poolIds()).containsExactly("a", "b", "c", "a/all");
        assertThat(spare(tree, new int[] {4, 1, 0}, 3, 3, 2)).containsExactly(1, 3, 1);
        assertThat(tree.overfull(each(5, 4, 0), each(3, 3, 2))).singleElement().hasToString("{0, 1, 2}");
    }

    @Test
    void inADiamondAnUpgradedGuestMovesAsideForOneWithLessChoice() {
        Upgrades diamond = of("bc,d,d,");

        assertThat(spare(diamond, new int[] {3, 0, 0, 0}, 1, 2, 2, 1)).containsExactly(3, 3, 3, 1);
        Upgrades.Seating seating = diamond.seat(each(3, 3, 0, 0), each(1, 2, 2, 1));
        assertThat(seating.upgraded()).containsExactly(2, 1, 0, 0);
        assertThat(seating.unserved()).containsOnly(0);
    }

    /** A chain, a tree, a diamond, a zigzag, a fork, and two families. */
    @ParameterizedTest
    @ValueSource(strings = {"b,c,d,", "b,d,d,", "bc,d,d,", "c,cd,,,d", "bc,,,", "b,,d,"})
    void itAgreesWithTryingEveryWayToHouseTheGuests(String steps) {
        Upgrades upgrades = of(steps);
        String[] leads = steps.split(",", -1);
        Random random = new Random(steps.hashCode());
        for (int round = 0; round < 150; round++) {
            int[] room = random.ints(leads.length, 0, 4).toArray();
            int[] booked = random.ints(leads.length, 0, 3).toArray();
            int unhoused = Arrays.stream(booked).sum() - mostHoused(leads, booked, room);
            String as = Arrays.toString(booked) + " in " + Arrays.toString(room);

            assertThat(Arrays.stream(upgrades.seat(each(booked), each(room)).unserved())
                            .sum())
                    .as(as)
                    .isEqualTo(unhoused);
            assertThat(upgrades.overfull(each(booked), each(room)).isEmpty())
                    .as(as)
                    .isEqualTo(unhoused == 0);
            for (int type = 0; unhoused == 0 && type < leads.length; type++) {
                int[] more = booked.clone();
                do {
                    more[type]++;
                } while (mostHoused(leads, more, room) == Arrays.stream(more).sum());
                assertThat(spare(upgrades, booked, room)[type]).as(as).isEqualTo(more[type] - 1 - booked[type]);
            }
        }
    }

    private static int mostHoused(String[] leads, int[] booked, int[] room) {
        return mostHoused(leads, booked.clone(), room.clone(), 0, 0);
    }

    /** Tries every number of one type's guests in one type's rooms, and goes on to the next pair. */
    private static int mostHoused(String[] leads, int[] waiting, int[] free, int guest, int type) {
        if (type == leads.length) {
            return guest + 1 == leads.length ? 0 : mostHoused(leads, waiting, free, guest + 1, 0);
        }
        int best = 0;
        int most = reaches(leads, guest, type) ? Math.min(waiting[guest], free[type]) : 0;
        for (int housed = 0; housed <= most; housed++) {
            waiting[guest] -= housed;
            free[type] -= housed;
            best = Math.max(best, housed + mostHoused(leads, waiting, free, guest, type + 1));
            waiting[guest] += housed;
            free[type] += housed;
        }
        return best;
    }

    private static boolean reaches(String[] leads, int from, int to) {
        return from == to || leads[from].chars().anyMatch(next -> reaches(leads, next - 'a', to));
    }
}
