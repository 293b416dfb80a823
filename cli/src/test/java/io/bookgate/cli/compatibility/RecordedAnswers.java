package io.bookgate.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.schemas.migration.Weeks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a release answered, by path, and how far today's answers may differ: they may gain fields, and time moves on. */
final class RecordedAnswers {
    /** The longest that answers can be kept. Once a sample is that old, its closed periods have rightly been freed. */
    static final Duration KEPT = Duration.ofDays(3660);

    /** Release 0.1.0 left out of revenue what cancelled bookings had paid and did not get back: here 20, and 180. */
    private static final Map<String, Double> CORRECTED = Map.of(
            "0.1.0 ferry/periods periods 2 revenue",
            200.0,
            "0.1.0 ferry/periods/2027-05-01 revenue",
            200.0,
            "0.1.0 shuttle/periods periods 0 revenue",
            780.0,
            "0.1.0 shuttle/periods/2026-05-04 revenue",
            780.0);

    /** Release 0.2.0 gave a stopped night its floor, but none to 4 and 5 June, whose whole week was stopped. */
    private static final String STOPPED_WEEK = "0\\.2\\.0 lodge/nights\\S+ nights 3[23] roomTypes \\w+ bidPrice";

    /** What follows from the controls, which a later release may learn otherwise, or from the day on which one asks. */
    private static final Set<String> LEARNED =
            Set.of("limitsVersion", "limit", "available", "bidPrice", "offer", "pickup", "pace", "forecast", "alerts");

    /** The networks whose periods the clock never closes. */
    private static final Set<String> CLOSED_BY_HAND = Set.of("ferry", "lodge", "manor");

    private final String release;
    private final Map<String, JsonNode> answers = new LinkedHashMap<>();

    RecordedAnswers(Path folder) throws IOException {
        release = folder.getFileName().toString();
        ObjectMapper json = new ObjectMapper();
        for (String line : Files.readAllLines(folder.resolve("answers.jsonl"))) {
            JsonNode noted = json.readTree(line);
            answers.put(noted.get("path").asText(), noted.get("answer"));
        }
    }

    JsonNode at(String path) {
        return answers.get(path);
    }

    /** Whether a day, or the day of a period, has yet to begin in every time zone. */
    static boolean isAhead(String period) {
        return period.compareTo(LocalDate.now(ZoneOffset.UTC).plusDays(2).toString()) >= 0;
    }

    void assertStillGivenBy(UpgradedServer server) throws Exception {
        Instant recorded = Instant.parse(at("ferry/overrides").get("at").asText());
        boolean freed = Instant.now().isAfter(recorded.plus(KEPT.minusDays(1)));
        for (String path : answers.keySet()) {
            boolean gone = freed && !path.matches("ferry/periods/\\d+-05-.*");
            if (!gone && !path.endsWith("/limits") && !path.endsWith("/in-checkout")) {
                // A hotel's lists have seven entries for each that they had.
                assertStillGiven(path, server.get(path + (listsWeeks(path) ? "?limit=1000" : "")));
            }
        }
    }

    void assertStillGiven(String path, JsonNode now) {
        String network = path.split("/", -1)[0];
        if (path.equals("shuttle")) {
            // The test serves it from its own file, so that the departures which were left open close by themselves.
            new Comparison(true).assertHolds(release + " " + path, now, at(path), Set.of("closeAfter"));
            return;
        }
        Set<String> free = path.matches(".*/(bookings|holds).*")
                ? Set.of()
                : network.equals("lodge") ? Set.of("limitsVersion") : LEARNED;
        Comparison comparison = new Comparison(!CLOSED_BY_HAND.contains(network));
        if (listsWeeks(path)) {
            at(path).get("periods").forEach(week -> assertNightsAddUp(path, now.get("periods"), week));
            return;
        }
        if (!path.endsWith("/results") && !path.endsWith("/shadow")) {
            comparison.assertHolds(release + " " + path, now, at(path), free);
            return;
        }
        // These lists grow as periods close.
        for (JsonNode before : at(path).get("periods")) {
            assertThat(now.get("periods"))
                    .filteredOn(period -> period.get("period").equals(before.get("period")))
                    .singleElement()
                    .satisfies(period -> comparison.assertHolds(release + " " + path, period, before, free));
        }
    }

    private boolean listsWeeks(String path) {
        return release.equals("0.2.0") && path.matches("(lodge|inn|annex)/(periods|results|shadow)");
    }

    /** Release 0.2.0 listed a hotel's weeks, each under its Sunday. It counted stays as sold, where room-nights are now. */
    private static void assertNightsAddUp(String path, JsonNode nights, JsonNode week) {
        LocalDate sunday = LocalDate.parse(week.get("period").asText());
        List<JsonNode> own = nights.valueStream()
                .filter(night -> Weeks.nights(sunday)
                        .contains(LocalDate.parse(night.get("period").asText())))
                .toList();
        String place = path + " in the week to " + sunday;
        if (!week.path("status").asText().equals("open")) {
            assertThat(own).as(place).hasSize(7);
        }
        for (String figure :
                List.of("/revenue", "/actual/revenue", "/advice/revenue", "/wouldReject", "/wouldAccept")) {
            assertThat(own.stream()
                            .mapToDouble(night -> night.at(figure).asDouble())
                            .sum())
                    .as("%s of %s", figure, place)
                    .isCloseTo(week.at(figure).asDouble(), within(1e-4));
        }
    }

    private record Comparison(boolean closesByClock) {
        void assertHolds(String place, JsonNode now, JsonNode before, Set<String> free) {
            if (before.isObject()) {
                Set<String> freeHere = new HashSet<>(free);
                if (before.has("roomTypes") && before.has("date")) {
                    // A night's period was its week.
                    freeHere.add("period");
                    assertThat(now.get("period")).as(place).isEqualTo(before.get("date"));
                }
                if (mayHaveClosed(before)) {
                    freeHere.addAll(Set.of("status", "onSale", "ladders"));
                }
                before.properties().stream()
                        .filter(field -> !freeHere.contains(field.getKey()))
                        .forEach(field -> assertHolds(
                                place + " " + field.getKey(), now.path(field.getKey()), field.getValue(), free));
            } else if (before.isArray()) {
                assertThat(now.size()).as("the length of %s", place).isEqualTo(before.size());
                for (int i = 0; i < before.size(); i++) {
                    assertHolds(place + " " + i, now.get(i), before.get(i), free);
                }
            } else if (place.matches(STOPPED_WEEK)) {
                assertThat(now.toString()).as(place).isEqualTo("0");
            } else if (before.isNumber() && now.isNumber()) {
                assertThat(now.asDouble()).as(place).isEqualTo(CORRECTED.getOrDefault(place, before.asDouble()));
            } else {
                assertThat(now).as(place).isEqualTo(before);
            }
        }

        private boolean mayHaveClosed(JsonNode periodOrNight) {
            return closesByClock
                    && periodOrNight.path("status").asText().equals("open")
                    && !isAhead(periodOrNight
                            .path(periodOrNight.has("date") ? "date" : "period")
                            .asText());
        }
    }
}
