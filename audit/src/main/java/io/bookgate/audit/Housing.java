package io.bookgate.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The room types of one night that upgrades link with each other, and how many of their guests cannot be housed. A
 * guest may take a room of their own type, or of any type that one or more upgrades lead to.
 */
final class Housing {
    /** The tolerance for rounding errors. A ceiling that has moved in proportion need not be a whole number. */
    static final double ROUNDING = 1e-6;

    private final List<String> types = new ArrayList<>();
    private final boolean[][] stepUp;

    /** Takes a room type, and for each type those that are one step up from it. */
    Housing(String type, Map<String, List<String>> upgrades) {
        types.add(type);
        for (int next = 0; next < types.size(); next++) {
            String known = types.get(next);
            upgrades.forEach((other, above) -> {
                if (!types.contains(other) && (above.contains(known) || leadsTo(upgrades, known, other))) {
                    types.add(other);
                }
            });
        }
        stepUp = new boolean[types.size()][types.size()];
        for (int from = 0; from < types.size(); from++) {
            for (int to = 0; to < types.size(); to++) {
                stepUp[from][to] = leadsTo(upgrades, types.get(from), types.get(to));
            }
        }
    }

    private static boolean leadsTo(Map<String, List<String>> upgrades, String from, String to) {
        return upgrades.getOrDefault(from, List.of()).contains(to);
    }

    /** Whether upgrades link the room type with any other. */
    boolean hasUpgrades() {
        return types.size() > 1;
    }

    /** The guests for whom no room is left when as many as possible are housed. */
    double unhoused(ToDoubleFunction<String> guests, ToDoubleFunction<String> rooms) {
        Night night = new Night(types.stream().mapToDouble(rooms).toArray());
        double unhoused = 0;
        for (int type = 0; type < types.size(); type++) {
            double waiting = guests.applyAsDouble(types.get(type));
            double housed = waiting;
            while (waiting > ROUNDING && housed > 0) {
                housed = night.house(type, waiting, new boolean[types.size()]);
                waiting -= housed;
            }
            unhoused += waiting;
        }
        return Math.abs(unhoused - Math.rint(unhoused)) <= ROUNDING ? Math.rint(unhoused) : unhoused;
    }

    private final class Night {
        private final double[] empty;

        /** The guests who have gone one step up, by the type that they came from and the one that they came to. */
        private final double[][] sentUp = new double[types.size()][types.size()];

        Night(double[] rooms) {
            empty = rooms;
        }

        /**
         * Houses some guests in a type or an upgrade of it, if necessary by moving guests who were upgraded earlier.
         * Returns how many were housed.
         */
        double house(int type, double guests, boolean[] tried) {
            tried[type] = true;
            if (empty[type] > 0) {
                double housed = Math.min(guests, empty[type]);
                empty[type] -= housed;
                return housed;
            }
            for (int other = 0; other < empty.length; other++) {
                double housed = 0;
                if (!tried[other] && stepUp[type][other]) {
                    housed = house(other, guests, tried);
                    sentUp[type][other] += housed;
                } else if (!tried[other] && sentUp[other][type] > 0) {
                    housed = house(other, Math.min(guests, sentUp[other][type]), tried);
                    sentUp[other][type] -= housed;
                }
                if (housed > 0) {
                    return housed;
                }
            }
            return 0;
        }
    }
}
