package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Scope;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What must hold when a later release adds a field, an outcome, a policy or a reason. */
class LaterReleaseTest {
    private static final Aggregate AGGREGATE = Records.readAggregate(json("""
            {'network':'n','period':'p','source':'gate','demand':{'c':3},'booked':{'c':2},'cancelled':{'c':1},
            'shown':{'c':1},'censored':['c'],'refused':{'c':1},'detail':{'c':{'requests':2,'value':30,'valueSquares':300,
            'asked':{'7':3},'booked':{'7':2},'cancelled':{'0':1},'closed':{'0':0.5},'offered':{'7':2},
            'periods':6,'paid':{'7':30},'accepted':30,'absent':10}},
            'offers':{'spells':{'c':[{'from':9,'until':7,'fare':10}]},
            'arrivals':{'c':[{'daysBefore':7,'order':1,'fare':10}]},'wholeDays':true,'daysStated':true}}"""));
    private static final Controls CONTROLS = Records.readControls(json("""
            {'network':'n','season':'s','version':1,'aggregates':2,'policy':'vcbp','limits':{'c':4},'overbooking':true,
            'virtualCapacities':{'x':5},'bidPrices':{'daysBefore':[30],'resources':{'x':[12.5]}},'learnedThrough':'p',
            'expectedRevenue':10.5,'expectedDemand':3,'basis':'ab','covers':[{'season':'t'}],
            'competition':[{'closeness':0.5,'alternatives':[{'ladder':'l','time':'08:00','share':1}]}],
            'forecast':{'daysBefore':[30],'classes':{'c':{'demand':[3]}}}}"""));

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** The fields in which a copy differs. Each must be set in the original, or its loss would not show. */
    private static List<String> changed(Record original, Record copy) throws ReflectiveOperationException {
        List<String> changed = new ArrayList<>();
        for (RecordComponent field : original.getClass().getRecordComponents()) {
            if (field.getName().equals("withdrawn")) {
                continue; // A withdrawal has no figures to copy.
            }
            Object value = field.getAccessor().invoke(original);
            assertThat(value)
                    .as("the sample's %s", field.getName())
                    .isNotNull()
                    .isNotIn(Map.of(), List.of(), "", false, 0, 0L, 0.0);
            if (!value.equals(field.getAccessor().invoke(copy))) {
                changed.add(field.getName());
            }
        }
        return changed;
    }

    @Test
    void aCopyOfAnAggregateKeepsEveryOtherField() throws ReflectiveOperationException {
        assertThat(changed(AGGREGATE, AGGREGATE.withSource(Aggregate.Source.EXTERNAL)))
                .containsExactly("source");
        assertThat(changed(AGGREGATE, AGGREGATE.withDetail(Map.of()))).containsExactly("detail");
        assertThat(changed(AGGREGATE, AGGREGATE.withoutOutcomes())).containsExactly("booked", "cancelled", "shown");
        assertThat(changed(AGGREGATE, AGGREGATE.over(Aggregate.of("n", "p", Map.of()))))
                .isEmpty();
        assertThat(changed(AGGREGATE, AGGREGATE.withOffers(null))).containsExactly("offers");
        assertThat(changed(AGGREGATE.offers(), AGGREGATE.offers().withoutArrivals()))
                .containsExactly("arrivals");
        ClassDetail detail = AGGREGATE.detail().get("c");
        assertThat(changed(detail, detail.withoutCurves()))
                .containsExactly("asked", "booked", "cancelled", "closed", "offered", "runs");
        assertThat(changed(detail.runs(), detail.withoutCurves().runs())).containsExactly("paid");
    }

    @Test
    void aCopyOfControlsKeepsEveryOtherField() throws ReflectiveOperationException {
        assertThat(changed(CONTROLS, CONTROLS.withScope(Scope.NETWORK))).containsExactly("scope", "covers");
        assertThat(changed(CONTROLS, CONTROLS.withForecast(null))).containsExactly("forecast");
        assertThat(changed(CONTROLS, CONTROLS.withCompetition(List.of()))).containsExactly("competition");
        Controls unlimited = CONTROLS.withLimits(Map.of());
        assertThat(changed(CONTROLS, unlimited)).containsExactly("restrictions");
        assertThat(changed(CONTROLS.restrictions(), unlimited.restrictions())).containsExactly("limits");
    }

    @Test
    void anUnknownOutcomeIsReadAsRejectedAndNamed() {
        Decision decision = Records.readDecision(
                json("{'network':'n','period':'p','id':'A','outcome':'waitlisted','detail':'Third in line.'}"));

        assertThat(decision.outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(decision.detail()).contains("\"waitlisted\"").endsWith("Third in line.");
    }

    @Test
    void controlsOfAnUnknownPolicyKeepAllTheirRestrictions() {
        String later = new String(Records.write(CONTROLS), UTF_8).replace("vcbp", "neural");

        assertThat(Records.readControls(json(later)).restrictions()).isEqualTo(CONTROLS.restrictions());
    }

    @Test
    void reasonsHaveThePrecedenceOfTheManual() {
        assertThat(Stream.of(Reason.values())
                        .sorted((a, b) -> Boolean.compare(b.precedes(a), a.precedes(b)))
                        .map(Reason::word))
                .containsExactly(
                        "invalid",
                        "unknown-network",
                        "id-conflict",
                        "unknown-period",
                        "answer-expired",
                        "period-closed",
                        "not-on-sale",
                        "too-many-periods",
                        "unknown-class",
                        "unknown-booking",
                        "hold-expired",
                        "hold-confirmed",
                        "cancelled-first",
                        "elsewhere",
                        "override",
                        "ceiling",
                        "limit",
                        "bid-price");
        assertThat(Stream.of(Reason.values()).filter(Reason.LIMIT::precedes)).containsExactly(Reason.BID_PRICE);
    }
}
