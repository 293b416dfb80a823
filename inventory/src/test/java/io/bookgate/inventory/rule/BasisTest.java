package io.bookgate.inventory.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.network.Digest;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.inventory.terms.ControlsChoice;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Space;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BasisTest {
    private static final Network LEG = Network.builder("n")
            .resources(List.of(Resource.of("leg", 50)))
            .classes(List.of(BookingClass.of("flex", 200, "leg")))
            .build();
    private static final Map<String, Overrides.Capacity> SEATS =
            Map.of("leg", new Overrides.Capacity(new Space.Units(80), null));
    private static final Overrides OWN = Overrides.of("n", "p", SEATS, Map.of("flex", 3));

    public record Before(String id, int seats) {}

    public record After(int seats, String id, String added) {}

    @Test
    void theDigestOfOverridesIsFrozenAndIgnoresWhoSetThem() {
        // The last half of the MD5 of this text, with a UUID's variant bits:
        // [{3:leg={8:capacity={5:count=4054000000000000}}},{4:flex=4008000000000000}]
        Overrides signed = Overrides.of("n", "p", SEATS, Map.of("flex", 3)).signed("desk", Instant.EPOCH);
        assertThat(Basis.of(null, signed).digest(LEG)).endsWith("/800f7234cd308b51");
    }

    @Test
    void aRecordThatGainsAFieldKeepsItsDigestUntilTheFieldIsUsed() {
        assertThat(Digest.of(new Before("a", 3)))
                .isEqualTo(Digest.of(new After(3, "a", null)))
                .isNotEqualTo(Digest.of(new After(3, "a", "used")));
    }

    @Test
    void everyChangeToANetworkChangesTheDigest() {
        Season early = new Season("early", List.of(DayOfWeek.MONDAY), "01-01", "02-01", LocalTime.of(6, 0));
        assertThat(Stream.of(
                                LEG.toBuilder(),
                                LEG.toBuilder().policy(Policy.DLP),
                                LEG.toBuilder().timeZone(ZoneId.of("Europe/Berlin")),
                                LEG.toBuilder().closeAfter(Duration.ofHours(1)),
                                LEG.toBuilder().seasons(List.of(early)),
                                LEG.toBuilder().resources(List.of(Resource.of("leg", 51))),
                                LEG.toBuilder().classes(List.of(BookingClass.of("flex", 201, "leg"))))
                        .map(network -> Basis.of(null, null).digest(network.build())))
                .doesNotHaveDuplicates();
    }

    @Test
    void theLongestIdsStillGetScopesOfTheirOwnForManualLimits() {
        String longest = "x".repeat(128);
        assertThat(Stream.of(Scope.NETWORK, Scope.ofSeason(longest), Scope.ofPeriod(longest))
                        .map(Basis::manualScope))
                .doesNotHaveDuplicates();
    }

    @Test
    void aPeriodsControlsGoWithTheirOverrideAndThoseOfAnotherSourceStay() {
        Controls solved = ofPeriod(Basis.of(null, OWN).withoutLimits().digest(LEG));

        assertThat(chosen(solved, OWN)).isEqualTo(solved);
        assertThat(chosen(solved, null)).isNull();
        assertThat(chosen(ofPeriod(Basis.of(null, null).digest(LEG)), OWN)).isNull();
        assertThat(chosen(ofPeriod(null), OWN)).isEqualTo(ofPeriod(null));
        assertThat(chosen(ofPeriod(null), null)).isEqualTo(ofPeriod(null));
    }

    private static Controls ofPeriod(String basis) {
        return new Controls(
                "n",
                OWN.scope(),
                1,
                0,
                Policy.MSG,
                Restrictions.FCFS,
                null,
                null,
                null,
                basis,
                List.of(),
                null,
                List.of());
    }

    private static Controls chosen(Controls controls, Overrides own) {
        return new ControlsChoice(Map.of(controls.scope(), controls), null, own).at(OWN.scope());
    }
}
