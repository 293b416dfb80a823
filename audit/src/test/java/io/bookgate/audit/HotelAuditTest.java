package io.bookgate.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.Fault.Kind;
import io.bookgate.audit.migration.WeeklyRecords;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Histories of a hotel, worked out by hand. Each is sound up to its last line, which is given both sound and faulty. */
class HotelAuditTest {
    private static final String HOTEL = """
            roomTypes:
              - {id: double, rooms: 2, ceiling: 2, rate: 100, upgradeTo: [superior]}
              - {id: superior, rooms: 1, ceiling: 1, rate: 140, upgradeTo: [suite]}
              - {id: suite, rooms: 1, ceiling: 2, rate: 260}
              - {id: cabin, rooms: 1, ceiling: 1, rate: 60}
            nights:
              - {from: 2027-03-20, roomType: cabin, rooms: 3}
              - {from: 2027-03-22, minNights: 3}
              - {from: 2027-03-25, closedToArrival: true}
              - {from: 2027-03-28, roomType: double, stopSale: true}
            """;

    private static final String IN_THE_HOUSE = "book A cabin 10 60,70,80,90 -> accepted\nday 12\n";
    private static final String NO_SHOW =
            "book A cabin 10 60,70,80 -> accepted\nday 10\nno-show A cabin 10 60 -> accepted\n";

    private static HotelHistory hotel() {
        return new HotelHistory(HOTEL, Map.of("double/4n", 1, "double/15-21n", 0));
    }

    static Stream<Arguments> upgrades() {
        String full = "book A double 10 100,100 5 -> accepted\n";
        return Stream.of(
                pair(Kind.OVERSOLD, "", "book A double 10 100 5 -> accepted", "book A double 10 100 6 -> accepted"),
                pair(Kind.OVERSOLD, "", "book A suite 10 260 2 -> accepted", "book A suite 10 260 3 -> accepted"),
                pair(Kind.OVERSOLD, full, "book B suite 12 260 -> accepted", "book B suite 11 260,260 -> accepted"),
                pair(Kind.OVERSOLD, full, "book B cabin 10 60 -> accepted", "book B cabin 10 60 2 -> accepted"),
                pair(Kind.OVERSOLD, full, "forced book B suite 10 260 -> accepted", "hold B suite 10 260 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        "book A double 10 100 4 -> accepted\nbook B double 10 100 -> accepted\n",
                        "amend B suite 10 260 -> accepted",
                        "amend B double 10 100 2 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        "forced book A suite 10 260 4 -> accepted\n",
                        "book B double 10 100 3 -> accepted",
                        "book B double 10 100 4 -> accepted"),
                pair(
                        Kind.SPACE_LOST,
                        "book A double 10 100,100 3 -> accepted\n",
                        "book B double 9 100,100 3 -> rejected ceiling",
                        "book B double 9 100,100 -> rejected ceiling"),
                pair(
                        Kind.SPACE_LOST,
                        full + "cancel A double 10 100,100 5 -> cancelled\n",
                        "book B suite 10 260 3 -> rejected ceiling",
                        "book B suite 10 260 2 -> rejected ceiling"));
    }

    static Stream<Arguments> settings() {
        String twoCabins = "overrides 20 \"resources\":{\"cabin\":{\"capacity\":2}}\n";
        return Stream.of(
                pair(Kind.OVERSOLD, "", "book A cabin 20 60 3 -> accepted", "book A cabin 20 60,60 3 -> accepted"),
                pair(Kind.OVERSOLD, twoCabins, "book A cabin 20 60 2 -> accepted", "book A cabin 20 60 3 -> accepted"),
                pair(
                        Kind.SPACE_LOST,
                        twoCabins + "overrides 20\n",
                        "book A cabin 20 60 4 -> rejected ceiling",
                        "book A cabin 20 60 3 -> rejected ceiling"),
                pair(Kind.WRONG_STAY, "", "book A double 22 1,1,1 -> accepted", "book A double 22 1,1 -> accepted"),
                pair(
                        Kind.WRONG_STAY,
                        "overrides 22 \"nights\":{\"suite\":{\"minNights\":1}}\n",
                        "book A suite 22 1 -> accepted",
                        "book A double 22 1 -> accepted"),
                pair(Kind.WRONG_STAY, "", "book A double 24 1,1 -> accepted", "hold A double 25 1 -> accepted"),
                pair(Kind.WRONG_STAY, "", "book A suite 27 1,1 -> accepted", "book A double 27 1,1 -> accepted"),
                pair(
                        Kind.WRONG_STAY,
                        "book A double 24 1,1 -> accepted\n",
                        "forced amend A double 25 1 -> accepted",
                        "amend A double 25 1 -> accepted"),
                pair(
                        Kind.WRONG_STAY,
                        "book A double 22 1,1,1 -> accepted\n",
                        "day 22\namend A double 22 1,1 -> accepted",
                        "day 21\namend A double 22 1,1 -> accepted"),
                pair(
                        Kind.WRONG_STAY,
                        "forced book A double 28 1 -> accepted\n",
                        "amend A double 28 2,2 -> accepted",
                        "amend A double 28 1 2 -> accepted"),
                pair(
                        Kind.OVER_LIMIT,
                        "overrides 11 \"stopSale\":true\n",
                        "book A double 10 1 -> accepted",
                        "book A double 10 1,1 -> accepted"),
                pair(
                        Kind.SPACE_LOST,
                        "",
                        "book A double 22 1,1 -> rejected override",
                        "book A double 21 1,1 -> rejected override"),
                pair(
                        Kind.SPACE_LOST,
                        "",
                        "book A double 27 1,1 -> rejected override",
                        "book A suite 27 1,1 -> rejected override"),
                pair(
                        Kind.WRONG_HOLD,
                        "hold A double 10 1,1 -> accepted\n",
                        "overrides 11 \"nights\":{\"double\":{\"stopSale\":true}}\nconfirm A double 10 1,1 -> rejected override",
                        "overrides 11 \"nights\":{\"suite\":{\"stopSale\":true}}\nconfirm A double 10 1,1 -> rejected override"));
    }

    static Stream<Arguments> endings() {
        String cancelled = IN_THE_HOUSE + "cancel A cabin 12 80,90 -> cancelled\n";
        String reinstated = NO_SHOW + "amend A cabin 10 60,70,80 -> accepted\n";
        String cancel = "cancel A cabin 12 80,90 -> cancelled";
        return Stream.of(
                pair(Kind.WRONG_RELEASE, IN_THE_HOUSE, cancel, "cancel A cabin 13 90 -> cancelled"),
                pair(Kind.WRONG_RELEASE, IN_THE_HOUSE, cancel, "cancel A cabin 12 80,95 -> cancelled"),
                pair(Kind.WRONG_RELEASE, IN_THE_HOUSE, cancel, "cancel A cabin 12 80 -> cancelled"),
                pair(Kind.WRONG_CLOSE, IN_THE_HOUSE + closed(11), cancel, "cancel A cabin 11 70,80,90 -> cancelled"),
                pair(
                        Kind.WRONG_CLOSE,
                        IN_THE_HOUSE + closed(11),
                        "amend A cabin 10 60,70,99 -> accepted",
                        "amend A cabin 10 60,99,99 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        cancelled,
                        "book B cabin 12 60,60 -> accepted",
                        "book B cabin 11 60,60 -> accepted"),
                pair(Kind.TWO_ANSWERS, cancelled, cancel + " repeat", "cancel A cabin 13 90 -> cancelled repeat"),
                pair(
                        Kind.WRONG_RELEASE,
                        IN_THE_HOUSE,
                        "no-show A cabin 10 60,70 -> accepted",
                        "no-show A cabin 10 60,70,80 -> accepted"),
                pair(
                        Kind.WRONG_RELEASE,
                        IN_THE_HOUSE,
                        "no-show A cabin 10 60,70 -> accepted",
                        "no-show A cabin 11 70 -> accepted"),
                pair(
                        Kind.WRONG_CLOSE,
                        IN_THE_HOUSE + closed(11),
                        "no-show A cabin 10 60,70 -> accepted",
                        "no-show A cabin 10 60 -> accepted"),
                pair(
                        Kind.WRONG_RELEASE,
                        "book A cabin 10 60,70 -> accepted\n",
                        "day 10\nno-show A cabin 10 60 -> accepted",
                        "day 9\nno-show A cabin 10 60 -> accepted"),
                pair(Kind.OVERSOLD, NO_SHOW, "book B cabin 11 60,60 -> accepted", "book B cabin 10 60,60 -> accepted"),
                pair(
                        Kind.SPACE_LOST,
                        NO_SHOW,
                        "book B cabin 10 60 -> rejected ceiling",
                        "book B cabin 11 60 -> rejected ceiling"),
                pair(
                        Kind.OVERSOLD,
                        NO_SHOW + "book B cabin 12 60 -> accepted\n",
                        "amend A cabin 10 60,70 -> accepted",
                        "amend A cabin 10 60,70,80 -> accepted"),
                pair(Kind.OVERSOLD, reinstated, "book B cabin 13 60 -> accepted", "book B cabin 12 60 -> accepted"),
                pair(
                        Kind.WRONG_RELEASE,
                        reinstated,
                        "no-show A cabin 10 60 -> accepted",
                        "no-show A cabin 10 60,70,80 -> accepted repeat"));
    }

    static Stream<Arguments> products() {
        String missed = "aggregate 10 \"demand\":{\"cabin/3n\":1},\"booked\":{\"cabin/3n\":1}\n";
        String limited = "book A double 10 1,1,1,1 -> accepted\n";
        String sold = """
                book A double 10 1,1 2 -> accepted
                book B double 10 1,1 -> accepted
                book C double 9 1,1 -> accepted
                book D suite 10 1 9 -> rejected ceiling
                cancel B double 10 1,1 -> cancelled
                amend A double 10 1,1,1 2 -> accepted
                day 11
                cancel A double 11 1,1 2 -> cancelled
                close 10
                """;
        String aggregate = "aggregate 10 \"demand\":{\"double/2n\":3,\"double/3n\":2,\"suite/1n\":9},"
                + "\"booked\":{\"double/2n\":3,\"double/3n\":2},\"cancelled\":{\"double/2n\":3}";
        return Stream.of(
                pair(
                        Kind.OVER_LIMIT,
                        limited,
                        "overrides 10 \"open\":{\"double\":true}\nbook B double 10 1,1,1,1 -> accepted",
                        "overrides 10 \"open\":{\"suite\":true}\nbook B double 10 1,1,1,1 -> accepted"),
                pair(
                        Kind.OVER_LIMIT,
                        "",
                        "overrides 10 \"limits\":{\"double\":0},\"open\":{\"double\":true}\nbook B double 10 1 -> accepted",
                        "overrides 10 \"limits\":{\"double\":0},\"open\":{\"double\":false}\nbook B double 10 1 -> accepted"),
                pair(
                        Kind.OVER_LIMIT,
                        limited,
                        "book B double 11 1,1,1,1 -> accepted",
                        "book B double 10 1,1,1,1 -> accepted"),
                pair(
                        Kind.OVER_LIMIT,
                        limited + "book B double 10 1 -> accepted\n",
                        "amend B double 10 1,1,1 -> accepted",
                        "amend B double 10 1,1,1,1 -> accepted"),
                pair(
                        Kind.OVER_LIMIT,
                        "",
                        "book A double 2 1" + ",1".repeat(21) + " -> accepted",
                        "book A double 2 1" + ",1".repeat(20) + " -> accepted"),
                pair(
                        Kind.SPACE_LOST,
                        limited,
                        "book B double 10 1,1,1,1 -> rejected limit",
                        "book B double 10 1 -> rejected limit"),
                pair(
                        Kind.WRONG_AGGREGATE,
                        sold,
                        aggregate,
                        aggregate.replace("\"double/2n\":3,\"double/3n\":2,", "\"double/2n\":4,\"double/3n\":2,")),
                pair(Kind.WRONG_AGGREGATE, sold, aggregate, aggregate.replace("\"double/3n\":2,", "")),
                pair(Kind.WRONG_AGGREGATE, sold, aggregate, aggregate.replace("\":3}", "\":3,\"double/3n\":2}")),
                pair(Kind.WRONG_AGGREGATE, sold, aggregate, ""),
                pair(
                        Kind.WRONG_AGGREGATE,
                        NO_SHOW + "close 10\n" + missed + missed,
                        "amend A cabin 10 60,70 -> accepted",
                        ""));
    }

    static Stream<Arguments> weeks() {
        String sold = "weekly book A cabin 5 60,60,60,60,60 -> accepted\n";
        String week = "close 7\naggregate 7 \"demand\":{\"cabin/fri-3n-r11\":1},\"booked\":{\"cabin/fri-3n-r11\":1}";
        String cut = sold
                + "day 7\nweekly cancel A cabin 7 60,60,60 -> cancelled\nweekly cancel A cabin 7 60,60,60 -> cancelled repeat\n";
        String missed = sold + "day 5\nweekly no-show A cabin 5 60 -> accepted\n";
        String overridden =
                "overrides 14 \"resources\":{\"cabin/fri\":{\"capacity\":2}},\"nights\":{\"cabin/tue\":{\"minNights\":2}}\n";
        String rewritten = overridden + "overrides 12 \"resources\":{\"cabin\":{\"capacity\":2}}\noverrides 14\n";
        return Stream.of(
                pair(
                        Kind.OVERSOLD,
                        sold,
                        "weekly book B cabin 10 60 -> accepted",
                        "weekly book B cabin 9 60 -> accepted"),
                pair(Kind.OVERSOLD, sold, "book B cabin 10 60 -> accepted", "book B cabin 9 60 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        sold + "amend A cabin 5 60,60 -> accepted\n",
                        "book B cabin 7 60 -> accepted",
                        "book B cabin 6 60 -> accepted"),
                pair(
                        Kind.WRONG_RELEASE,
                        sold,
                        "cancel A cabin 5 60,60,60,60,60 -> cancelled",
                        "cancel A cabin 5 60,60,60 -> cancelled"),
                pair(
                        Kind.TWO_ANSWERS,
                        sold,
                        "book A cabin 5 60,60,60,60,60 -> accepted repeat",
                        "book A cabin 5 60,60,60,60,60 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        cut + "cancel A cabin 5 60,60 -> cancelled repeat\n",
                        "book B cabin 7 60,60 -> accepted",
                        "book B cabin 6 60 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        missed,
                        "weekly book B cabin 6 60,60,60 -> accepted",
                        "weekly book B cabin 5 60 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        missed
                                + "weekly amend A cabin 5 60,60 -> accepted\nweekly no-show A cabin 5 60,60 -> accepted repeat\n",
                        "book B cabin 7 60 -> accepted",
                        "book B cabin 6 60 -> accepted"),
                pair(
                        Kind.WRONG_CLOSE,
                        sold + week + "\n",
                        "book B double 3 1 -> rejected period-closed",
                        "book B double 3 1 -> accepted"),
                pair(
                        Kind.WRONG_CLOSE,
                        sold + closed(14),
                        "book B double 13 1 -> accepted",
                        "book B double 13 1 -> rejected period-closed"),
                pair(
                        Kind.WRONG_CLOSE,
                        sold + "close 10\naggregate 10 \"demand\":{\"cabin/fri-3n-r11\":0}\n",
                        "weekly book B double 10 1 -> accepted\n" + closed(10),
                        "weekly book B double 10 1 -> rejected period-closed"),
                pair(
                        Kind.WRONG_STAY,
                        "overrides 3 \"stopSale\":true\noverrides 14 \"stopSale\":true\n",
                        "weekly book A cabin 3 60 -> accepted",
                        "weekly book A cabin 10 60 -> accepted"),
                pair(Kind.WRONG_AGGREGATE, sold, week, week.replace("3n", "2n")),
                pair(
                        Kind.OVERSOLD,
                        overridden,
                        "weekly book A cabin 12 60 2 -> accepted",
                        "weekly book A cabin 13 60 2 -> accepted"),
                pair(
                        Kind.WRONG_STAY,
                        overridden,
                        "weekly book A cabin 9 60,60 -> accepted",
                        "weekly book A cabin 9 60 -> accepted"),
                pair(
                        Kind.OVERSOLD,
                        overridden + "overrides 14\n",
                        "weekly book A cabin 9 60 -> accepted",
                        "weekly book A cabin 12 60 2 -> accepted"),
                pair(Kind.OVERSOLD, rewritten, "book A cabin 12 60 2 -> accepted", "book A cabin 12 60 3 -> accepted"));
    }

    /** The close of a night on which nobody arrived. */
    private static String closed(int day) {
        return "close " + day + "\naggregate " + day + " \"demand\":{\"cabin/1n\":0}\n";
    }

    private static Arguments pair(Kind kind, String before, String sound, String faulty) {
        return Arguments.of(kind, before, sound, faulty);
    }

    @ParameterizedTest(name = "{0}: {3}")
    @MethodSource({"upgrades", "settings", "endings", "products", "weeks"})
    void aPlantedFaultIsCaughtAndItsSoundTwinIsClean(Kind kind, String before, String sound, String faulty) {
        assertThat(hotel().audit(before + sound).faults()).isEmpty();
        assertThat(hotel().audit(before + faulty).counts()).containsKey(kind);
    }

    @Test
    void aGuestWhoCouldOnlyBeDowngradedIsNamedWithTheNight() {
        AuditReport report =
                hotel().audit("book A suite 10 260,260 2 -> accepted\nbook B superior 11 140,140 2 -> accepted");

        assertThat(report.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.id()).isEqualTo("B");
            assertThat(fault.detail())
                    .isEqualTo(
                            "on the night of 2027-03-11, room type \"superior\" and those that upgrades link with it are short of rooms by 1");
        });
        assertThat(report.unchecked()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[60.0, 70.0, 80.0]|[70.0, 60.0, 80.0]",
                "\"total\":210|\"total\":211",
                "\"arrival\":\"2027-03-10\"|\"arrival\":\"2027-03-11\"",
                "\"rooms\":1|\"rooms\":2"
            })
    void anAnswerMustGiveTheNightsAndRatesThatAreEntered(String sound, String faulty) {
        assertThat(hotel().replacing(sound, faulty)
                        .audit("book A cabin 10 60,70,80 -> accepted")
                        .counts())
                .containsOnlyKeys(Kind.WRONG_STAY);
    }

    @Test
    void theAnswerToACancellationMustGiveTheNightsThatAreKept() {
        String history = IN_THE_HOUSE + "cancel A cabin 12 80,90 -> cancelled";

        assertThat(hotel().replacing("\"total\":130", "\"total\":60")
                        .audit(history)
                        .counts())
                .containsOnlyKeys(Kind.WRONG_STAY);
    }

    @Test
    void theDemandOfANightThatWasSoldByTheWeekIsReportedAsUnchecked() {
        AuditReport report = hotel().audit("weekly book A cabin 5 60,60 -> accepted\n" + closed(5));

        assertThat(report.faults()).isEmpty();
        assertThat(report.unchecked()).containsOnlyKeys(WeeklyRecords.DEMAND);
    }
}
