package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Space;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schedules in a network file, and merge patches of overrides. */
class TimetableFileTest {
    private static final String REST = """
            id: n
            timeZone: Europe/Berlin
            resources: [{id: AB, capacity: 50}]
            classes: [{id: flex, fare: 40, salesEnd: -PT10M, routes: [[AB]]}, {id: saver, fare: 9, routes: [[AB]]}]
            """;

    private static Network network(String more) {
        return NetworkFile.parse((REST + more).getBytes(UTF_8), "n.yaml");
    }

    private static ScheduleEntry.Settings settings(Network network, String period) {
        return network.scheduled(PeriodDate.of(period, network.timeZone()));
    }

    @Test
    void laterEntriesWinKeyByKeyAndAllSurvivesJson() {
        Network network = network("""
                salesEnd: PT15M
                schedule:
                  - {times: [8:00, "14:00"], except: [12-25, 2027-05-01], fares: {saver: 10, flex: 41}}
                  - {weekdays: [fri], times: [08:00], capacities: {AB: 60}}
                  - {from: 2027-04-01, to: 2027-04-30, times: [08:00, 14:00], fares: {flex: 45}}
                """);

        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(network))).isEqualTo(network);
        assertThat(network.classes().get(0).salesEnd()).isEqualTo(Duration.ofMinutes(-10));
        assertThat(settings(network, "2027-04-02T06:00Z"))
                .isEqualTo(new ScheduleEntry.Settings(
                        Map.of("AB", new Space.Units(60)), Map.of("saver", 10.0, "flex", 45.0)));
        assertThat(settings(network, "2027-04-30T14:00").fares()).containsEntry("flex", 45.0);
        assertThat(settings(network, "2027-05-02T14:00").fares()).containsEntry("flex", 41.0);
        assertThat(List.of("2027-04-02T03:17", "2027-04-02", "2027-05-01T08:00", "2028-12-25T14:00", "week-1"))
                .allMatch(period -> settings(network, period) == null);
    }

    @Test
    void byDefaultAPeriodStaysOpenForAClassThatSellsPastItsEndAndForNoOther() {
        Network usual = network("");

        assertThat(usual.closeAfter()).isEqualTo(Duration.ofMinutes(10));
        assertThat(usual.salesEnd()).isEqualTo(Duration.ZERO);
        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(usual))).isEqualTo(usual);
        assertThat(network("salesEnd: -PT1H").closeAfter()).isEqualTo(Duration.ofHours(1));
        assertThat(network("salesEnd: PT15M").salesEnd()).isEqualTo(Duration.ofMinutes(15));
        Network stated = network("closeAfter: PT0S");
        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(stated)).closeAfter())
                .isEqualTo(Duration.ZERO);
        assertThat(network("closeAfter: never").closeAfter()).isNull();
    }

    @Test
    void aTimeThatTheClocksSkipIsLaterAndOneThatTheyRepeatIsTheFirst() {
        Network network = network("schedule: [{times: [02:30]}]");

        assertThat(List.of("2027-03-28T02:30", "2027-03-28T03:30", "2027-10-31T02:30", "2027-10-31T02:30+02:00"))
                .allMatch(period -> settings(network, period) != null);
        assertThat(List.of("2027-03-29T03:30", "2027-03-28T01:30", "2027-10-31T02:30+01:00"))
                .allMatch(period -> settings(network, period) == null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schedule: [{times: [25:00]}]                    | schedule[0].times[0] is "25:00". Give a time of day
            schedule: [{times: [08:00:30]}]                 | Give whole minutes
            schedule: [{}, {capacities: {BA: 3}}]           | schedule[1].capacities names resource "BA"
            schedule: [{fares: {flx: 3}}]                   | Did you mean "flex"?
            schedule: [{fares: {flex: -3}}]                 | schedule[0].fares["flex"] is -3
            schedule: [{capacities: {AB: {weight: 1, volume: 1}}}] | Give it as a number
            schedule: [{except: [2027-02-30]}]              | schedule[0].except is "2027-02-30"
            schedule: [{from: 2027-05-01, to: 2027-04-01}]  | with the earlier one as from
            schedule: [{time: 08:00}]                       | Did you mean "times"?
            salesEnd: 15                                    | Give a duration such as PT15M
            """)
    void aMistakeNamesItsPlace(String line, String message) {
        assertThatThrownBy(() -> network(line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Overrides patched(Overrides standing, String by, String patch) {
        return Bodies.patchOverrides(patch.replace('\'', '"').getBytes(UTF_8), standing)
                .signed(by, Instant.EPOCH, standing);
    }

    @Test
    void aPatchKeepsWhatItDoesNotNameWithItsSignature() {
        Overrides first = patched(
                Overrides.none("n", "p"),
                "ana",
                "{'limits':{'saver':'unlimited','flex':3},'resources':{'AB':{'capacity':9}},'learn':false}");

        Overrides second =
                patched(first, "rui", "{'limits':{'flex':null},'resources':{'AB':{'capacity':null}},'demandFactor':3}");

        assertThat(second.settings())
                .isEqualTo(Map.of("limits/saver", "unlimited", "learn", false, "demandFactor", 3.0));
        assertThat(second.setBy().get("limits/saver").by()).isEqualTo("ana");
        assertThat(second.setBy().get("demandFactor").by()).isEqualTo("rui");
        assertThat(Records.readOverrides(Records.write(second))).isEqualTo(second);
        assertThatThrownBy(() -> patched(second, "rui", "{'stopsale':null}")).hasMessageContaining("\"stopSale\"");
        assertThatThrownBy(() -> patched(second, "rui", "{'demandFactor':0}")).hasMessageContaining("0.01 to 100");
        assertThatThrownBy(() -> patched(Overrides.none("n", null), "rui", "{'learn':false}"))
                .hasMessageContaining("without a period");
    }
}
