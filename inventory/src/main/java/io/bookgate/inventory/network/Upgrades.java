package io.bookgate.inventory.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which resources may serve the bookings of others, as a suite may serve a guest who booked a double. A period has room
 * if every booking can be served on its own resource or on one that it can be upgraded to. No booking is assigned to a
 * resource, so upgrades are only counted.
 *
 * <p>Space is priced by the <em>pool</em>, which is a resource together with all that it can be upgraded to. A booking
 * takes a unit of every pool that its resource is in. A better resource is in more pools, and so is never the cheaper
 * one.
 */
public final class Upgrades {
    static final Upgrades NONE = new Upgrades(List.of(), List.of());

    private final BitSet[] reach;

    /** By resource, its family: all resources that upgrades link it with, in either direction. */
    private final BitSet[] families;

    private final List<String> poolIds = new ArrayList<>();
    private final int[][] members;
    private final int[][] poolsOf;

    /** Whether the pools of each family are nested within each other. If so, their sums alone show what fits. */
    private final boolean nested;

    /**
     * How one period's bookings are served. Arrays are by resource.
     *
     * @param upgraded the resource's bookings that are served on another resource
     * @param moved those upgraded bookings, broken down by the resource that serves them
     * @param unserved its bookings that are not served at all
     * @param used the units of it that serve someone
     * @param overfull a set of resources that together have too little room for their bookings, and have no upgrade
     *     outside the set
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Seating(double[] upgraded, double[][] moved, double[] unserved, double[] used, BitSet overfull) {}

    /** Takes, by resource, the ids of those that it may be upgraded to in one step. */
    Upgrades(List<String> ids, List<List<String>> steps) {
        reach = new BitSet[ids.size()];
        families = new BitSet[reach.length];
        Arrays.setAll(reach, r -> closure(r, (from, to) -> steps.get(from).contains(ids.get(to))));
        Arrays.setAll(families, r -> closure(r, (from, to) -> reach[from].get(to) || reach[to].get(from)));
        List<BitSet> pools = new ArrayList<>(List.of(reach));
        poolIds.addAll(ids);
        for (BitSet family : families) {
            if (!pools.contains(family)) {
                pools.add(family);
                poolIds.add(ids.get(family.nextSetBit(0)) + "/all");
            }
        }
        members = pools.stream().map(pool -> pool.stream().toArray()).toArray(int[][]::new);
        poolsOf = new int[reach.length][];
        Arrays.setAll(
                poolsOf,
                r -> IntStream.range(0, pools.size())
                        .filter(pool -> pools.get(pool).get(r))
                        .toArray());
        nested = IntStream.range(0, reach.length)
                .allMatch(r -> families[r].stream().allMatch(other -> reach[r].get(other) || reach[other].get(r)));
    }

    private BitSet closure(int start, BiPredicate<Integer, Integer> linked) {
        BitSet found = new BitSet();
        found.set(start);
        for (Deque<Integer> left = new ArrayDeque<>(List.of(start)); !left.isEmpty(); ) {
            int from = left.remove();
            for (int to = 0; to < reach.length; to++) {
                if (!found.get(to) && linked.test(from, to)) {
                    found.set(to);
                    left.add(to);
                }
            }
        }
        return found;
    }

    /** Whether resources are pooled at all. If they are not, no other method may be called. */
    public boolean apply() {
        return reach.length > 0;
    }

    /**
     * The ids of the pools. A resource's own pool has that resource's number and id. A family with several lowest
     * resources has one extra pool, which holds the whole family.
     */
    public List<String> poolIds() {
        return Collections.unmodifiableList(poolIds);
    }

    /** The array is shared: do not write to it. */
    public int[] poolsOf(int resource) {
        return poolsOf[resource];
    }

    /** The resources of a pool. The array is shared: do not write to it. */
    public int[] members(int pool) {
        return members[pool];
    }

    /** The sum of some figure over a pool's resources. */
    public double sum(int pool, IntToDoubleFunction ofResource) {
        double sum = 0;
        for (int resource : members[pool]) {
            sum += ofResource.applyAsDouble(resource);
        }
        return sum;
    }

    /** Whether the bookings of one resource may be served on another. */
    public boolean reaches(int resource, int other) {
        return reach[resource].get(other);
    }

    /** How many more units could be booked on a resource; below 0 if there are too many already. */
    public double spare(int resource, IntToDoubleFunction booked, IntToDoubleFunction room) {
        IntToDoubleFunction free = r -> room.applyAsDouble(r) - booked.applyAsDouble(r);
        if (nested) {
            double least = Double.POSITIVE_INFINITY;
            for (int pool : poolsOf[resource]) {
                least = Math.min(least, sum(pool, free));
            }
            return least;
        }
        double all = sum(resource, room);
        Seating fullest = seat(r -> r == resource ? all : booked.applyAsDouble(r), room);
        return families[resource].stream()
                .mapToDouble(r -> fullest.used[r] - booked.applyAsDouble(r))
                .sum();
    }

    /**
     * The sets of resources that have too little room for their bookings, and no upgrade outside the set. There are
     * none if all bookings can be served.
     */
    public Set<BitSet> overfull(IntToDoubleFunction booked, IntToDoubleFunction room) {
        Set<BitSet> sets = new LinkedHashSet<>();
        for (int pool = 0; pool < reach.length; pool++) {
            if (sum(pool, booked) > sum(pool, room)) {
                sets.add((BitSet) reach[pool].clone());
            }
        }
        BitSet other = nested ? new BitSet() : seat(booked, room).overfull();
        if (!other.isEmpty()) {
            sets.add(other);
        }
        return sets;
    }

    /**
     * Serves as many bookings as possible, each on its own resource while that has room, and otherwise on the nearest
     * upgrade.
     */
    public Seating seat(IntToDoubleFunction booked, IntToDoubleFunction room) {
        Flow flow = new Flow(booked, room);
        double[] upgraded = new double[reach.length];
        double[] used = new double[reach.length];
        BitSet overfull = new BitSet();
        // Resources with the fewest upgrades go first, so their bookings are served when not all can be.
        IntStream.range(0, reach.length)
                .boxed()
                .sorted(Comparator.comparingInt(r -> members[r].length))
                .forEachOrdered(r -> overfull.or(flow.serve(r)));
        Arrays.setAll(upgraded, r -> Arrays.stream(flow.moved[r]).sum());
        Arrays.setAll(used, r -> room.applyAsDouble(r) - flow.free[r]);
        return new Seating(upgraded, flow.moved, flow.waiting, used, overfull);
    }

    /** A maximum flow from the bookings that exceed their own resource to the room that others have left. */
    private final class Flow {
        final double[] waiting = new double[reach.length];
        final double[] free = new double[reach.length];

        /** The units that are served, by the resource that was booked and then by the one that serves them. */
        final double[][] moved = new double[reach.length][reach.length];

        Flow(IntToDoubleFunction booked, IntToDoubleFunction room) {
            Arrays.setAll(waiting, r -> Math.max(0, booked.applyAsDouble(r) - room.applyAsDouble(r)));
            Arrays.setAll(free, r -> Math.max(0, room.applyAsDouble(r) - booked.applyAsDouble(r)));
        }

        /**
         * Finds room for a resource's waiting bookings. Returns the resources that were searched without success, or an
         * empty set if all are served.
         */
        BitSet serve(int resource) {
            while (waiting[resource] > 0) {
                BitSet searched = new BitSet();
                double served = push(resource, waiting[resource], searched);
                if (served == 0) {
                    return searched;
                }
                waiting[resource] -= served;
            }
            return new BitSet();
        }

        /** Finds room for some of a resource's bookings, if need be by moving those who were upgraded before. */
        private double push(int from, double most, BitSet searched) {
            int[] targets = Arrays.stream(members[from])
                    .filter(to -> !searched.get(to))
                    .boxed()
                    .sorted(Comparator.comparingInt(to -> -members[to].length))
                    .mapToInt(to -> to)
                    .toArray();
            searched.or(reach[from]);
            for (int to : targets) {
                if (free[to] > 0) {
                    double taken = Math.min(most, free[to]);
                    free[to] -= taken;
                    moved[from][to] += taken;
                    return taken;
                }
            }
            for (int to : targets) {
                for (int other = 0; other < reach.length; other++) {
                    double taken = moved[other][to] > 0 ? push(other, Math.min(most, moved[other][to]), searched) : 0;
                    if (taken > 0) {
                        moved[other][to] -= taken;
                        moved[from][to] += taken;
                        return taken;
                    }
                }
            }
            return 0;
        }
    }
}
