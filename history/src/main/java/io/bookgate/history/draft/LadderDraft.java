package io.bookgate.history.draft;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.Bounds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds classes that look like the steps of one product. Only one step is on sale at a time, so within a period their
 * sales come in runs, where those of independent classes are mixed. All classes are tried as one ladder, and then those
 * whose names start alike.
 */
final class LadderDraft {
    /**
     * A ladder's sales change class at most this share as often as shuffled sales would. Independent classes, such as
     * early savers beside late flexible fares, come to over half.
     */
    private static final double MOST_CHANGES = 0.45;

    /** If shuffled sales would change class fewer times than this, runs may be chance. */
    private static final double LEAST_EVIDENCE = 20;

    /** More similarly named ladders than this are taken to be separate trips, and not the cabins of one trip. */
    private static final int MOST_ALTERNATIVES = 4;

    private static final String LADDERS = """
            ladders:
              # CHECK: these classes were sold one after another, like fares of one product of which customers buy the
              # cheapest that is open. If they are different products, remove the line.
            """;

    private static final String MARKETS = """
              # CHECK market: customers choose among the ladders of one market, such as the standard and comfort seats
              # of one trip. These are guessed from their names. If they are different trips, remove their market.
            """;

    private static final Pattern LAST_WORD = Pattern.compile("[-_ ./:][^-_ ./:]*$|\\d+$");

    private final History history;

    private LadderDraft(History history) {
        this.history = history;
    }

    /**
     * The {@code ladders} section of a network file, or an empty text. {@code fares} holds the classes whose fare is
     * steady.
     */
    static String yaml(History history, Map<String, Double> fares) {
        LadderDraft draft = new LadderDraft(history);
        List<String> all = fares.keySet().stream()
                .sorted(Comparator.comparingDouble(id -> requireNonNull(fares.get(id))))
                .toList();
        Predicate<List<String>> areSteps = classes -> classes.size() > 1
                && classes.size() <= Bounds.LADDER_FARES
                && classes.stream()
                                .map(id -> Yaml.number(requireNonNull(fares.get(id))))
                                .distinct()
                                .count()
                        == classes.size()
                && draft.sellInRuns(classes);
        Map<String, List<String>> ladders = new TreeMap<>(Map.of("fares", all));
        if (!areSteps.test(all)) {
            ladders = all.stream().collect(Collectors.groupingBy(LadderDraft::stem, TreeMap::new, Collectors.toList()));
            ladders.values().removeIf(areSteps.negate());
        }
        Map<String, String> markets = markets(ladders.keySet());
        StringBuilder yaml = new StringBuilder();
        ladders.forEach((id, classes) -> yaml.append("  - {id: " + Yaml.text(id)
                + (markets.containsKey(id) ? ", market: " + Yaml.text(markets.get(id)) : "") + ", classes: "
                + classes.stream().map(Yaml::text).toList() + "}  # CHECK\n"));
        return ladders.isEmpty() ? "" : LADDERS + (markets.isEmpty() ? "" : MARKETS) + yaml;
    }

    /**
     * Guesses each ladder's market. A few ladders whose names differ only in their last word look like alternatives. A
     * wrong guess costs little, since the learner finds that nobody moves between them. A missing market can start a
     * price war.
     */
    private static Map<String, String> markets(Set<String> ladders) {
        Map<String, String> markets = new HashMap<>();
        ladders.stream().collect(Collectors.groupingBy(LadderDraft::marketOf)).forEach((market, members) -> {
            if (members.size() > 1 && members.size() <= MOST_ALTERNATIVES) {
                members.forEach(ladder -> markets.put(ladder, market));
            }
        });
        return markets;
    }

    /** A one-word name says nothing about a route, so all such ladders go in the market "main". */
    private static String marketOf(String ladder) {
        String start = LAST_WORD.matcher(ladder).replaceFirst("");
        return start.isEmpty() || start.equals(ladder) ? "main" : start;
    }

    private static String stem(String classId) {
        String stem = LAST_WORD.matcher(classId).replaceFirst("");
        return stem.isEmpty() ? "fares" : stem;
    }

    private boolean sellInRuns(List<String> classes) {
        Set<String> members = Set.copyOf(classes);
        double changes = 0;
        double shuffled = 0;
        for (int period = 0; period < history.periods(); period++) {
            List<Integer> sales = Arrays.stream(history.rowsOf(period))
                    .filter(row -> members.contains(history.classId(row)) && history.status(row) != Status.REJECTED)
                    .filter(row -> !Double.isNaN(history.daysBefore(row)))
                    .boxed()
                    .toList();
            shuffled += changesIfShuffled(sales);
            // The order of sales with the same time, such as the same day, is unknown, so they count as shuffled.
            List<Integer> previous = List.of();
            for (List<Integer> together : sales.stream()
                    .collect(Collectors.groupingBy(history::daysBefore, TreeMap::new, Collectors.toList()))
                    .values()) {
                changes += changesIfShuffled(together) + (previous.isEmpty() ? 0 : 1 - alike(previous, together));
                previous = together;
            }
        }
        return shuffled >= LEAST_EVIDENCE && changes <= MOST_CHANGES * shuffled;
    }

    private double changesIfShuffled(List<Integer> rows) {
        return rows.isEmpty() ? 0 : rows.size() * (1 - alike(rows, rows));
    }

    /** The chance that two rows, one drawn from each list, have the same class. */
    private double alike(List<Integer> rows, List<Integer> others) {
        Map<Integer, Long> counts =
                others.stream().collect(Collectors.groupingBy(history::bookingClass, Collectors.counting()));
        return rows.stream()
                        .mapToDouble(row -> (double) counts.getOrDefault(history.bookingClass(row), 0L))
                        .sum()
                / rows.size()
                / others.size();
    }
}
