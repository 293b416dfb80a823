package io.bookgate.inventory.network;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.FareLadder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network's fare ladders, numbered in file order. The arrays are shared: do not write to them. */
public final class Ladders {
    private final List<FareLadder> ladders;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int[][] classes;
    private final int[] ladderOf;
    private final int[] ranks;
    private final int[][] onResource;
    private final int[] independent;
    private final int[][] markets;

    Ladders(NetworkModel model, List<FareLadder> ladders) {
        this.ladders = ladders;
        classes = new int[ladders.size()][];
        ladderOf = new int[model.classes()];
        ranks = new int[model.classes()];
        Arrays.fill(ladderOf, -1);
        IntStream.Builder[] users = new IntStream.Builder[model.resources()];
        Arrays.setAll(users, resource -> IntStream.builder());
        for (int ladder = 0; ladder < classes.length; ladder++) {
            numbers.put(id(ladder), ladder);
            classes[ladder] = ladders.get(ladder).classes().stream()
                    .map(model::classNumber)
                    .sorted(Comparator.comparingDouble(model::fare))
                    .mapToInt(c -> c)
                    .toArray();
            for (int rank = 0; rank < classes[ladder].length; rank++) {
                ladderOf[classes[ladder][rank]] = ladder;
                ranks[classes[ladder][rank]] = rank;
            }
            for (Route route : model.routes(classes[ladder][0])) {
                for (int resource : route.resources()) {
                    users[resource].add(ladder);
                }
            }
        }
        onResource = Arrays.stream(users)
                .map(each -> each.build().distinct().toArray())
                .toArray(int[][]::new);
        Map<Object, IntStream.Builder> byMarket = new LinkedHashMap<>();
        for (int ladder = 0; ladder < classes.length; ladder++) {
            Object market = requireNonNullElse(ladders.get(ladder).market(), ladder);
            byMarket.computeIfAbsent(market, unused -> IntStream.builder()).add(ladder);
        }
        markets = byMarket.values().stream().map(each -> each.build().toArray()).toArray(int[][]::new);
        independent =
                IntStream.range(0, ladderOf.length).filter(c -> ladderOf[c] < 0).toArray();
    }

    public int count() {
        return classes.length;
    }

    public String id(int ladder) {
        return ladders.get(ladder).id();
    }

    /** The name of a ladder's market, which is its own id if it names none. */
    public String market(int ladder) {
        return requireNonNullElse(ladders.get(ladder).market(), id(ladder));
    }

    public FareLadder.@Nullable Belief belief(int ladder) {
        return ladders.get(ladder).demand();
    }

    /** The number of a ladder, or -1. */
    public int number(String id) {
        return numbers.getOrDefault(id, -1);
    }

    /** A ladder's classes, the cheapest first. */
    public int[] classes(int ladder) {
        return classes[ladder];
    }

    /** The ladder that a class is in, or -1. */
    public int of(int c) {
        return ladderOf[c];
    }

    public boolean includes(int c) {
        return ladderOf[c] >= 0;
    }

    /** How many classes of its ladder are cheaper; 0 for a class in none. */
    public int rank(int c) {
        return ranks[c];
    }

    /** The class at a rank in the ladder of class {@code c}. A class that is in no ladder is its own rank 0. */
    public int atRank(int c, int rank) {
        return includes(c) ? classes[ladderOf[c]][rank] : c;
    }

    /** Whether a more expensive class of its ladder loses customers to it while it is open. */
    public boolean undercuts(int c) {
        return includes(c) && ranks[c] + 1 < classes[ladderOf[c]].length;
    }

    /** The ladders that have a route over a resource. */
    public int[] on(int resource) {
        return onResource[resource];
    }

    /** By market, the ladders among which its customers choose. A ladder that names no market forms a market alone. */
    public int[][] markets() {
        return markets;
    }

    /** The classes that are in no ladder. */
    public int[] independent() {
        return independent;
    }
}
