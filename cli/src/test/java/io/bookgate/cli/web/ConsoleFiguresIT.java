package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What the console shows of periods and their results. */
class ConsoleFiguresIT extends ConsoleFixture {

    @Test
    void onAPhoneNothingIsOffToTheSideAndATappedPeriodOpensAtTheTop() {
        String network = ferry("phone");
        String period = network + "/periods/" + day(20);
        api.book(period, "A", "flex", 14).ok();
        api.send("PATCH", period + "/overrides", "{'resources':{'seats':{'capacity':10}}}")
                .ok();
        usePhone();
        signIn("#phone", TestTokens.ADMIN);
        shows("#attention", "Oversold");
        fits("#day-" + day(20));
        find("#day-" + day(20)).click();
        shows("#resources [data-title=Oversold]", "4");
        eventually(() -> assertThat(browser.executeScript("return scrollY")).isEqualTo(0L));
        assertThat(find("#figures").getRect().getY()).isLessThan(500);
        fits("#classes [data-title=Available]");
        find("#overrides td button").click();
        fits("#change-apply:enabled");
        confirm("Removed.");
        for (String view : List.of("list", "overrides", "results", "activity")) {
            go("#phone?view=" + view);
            eventually(() -> assertThat(text("main")).doesNotContain("Loading", "Booking curve"));
            fits("main");
        }
    }

    @Test
    void onAPhoneADayShowsItsAlertItsStopAndItsOverrideWithinItsOwnBox() {
        String network = ferry("marks");
        api.book(network + "/periods/" + day(8), "A", "flex", 14).ok();
        api.book(network + "/periods/" + day(9), "A", "flex", 20).ok();
        api.send("PATCH", network + "/periods/" + day(8) + "/overrides", "{'resources':{'seats':{'capacity':0}}}")
                .ok();
        api.send(
                        "PATCH",
                        network + "/periods/" + day(9) + "/overrides",
                        "{'resources':{'seats':{'capacity':1}},'stopSale':true}")
                .ok();
        usePhone();
        signIn("#marks", TestTokens.ADMIN);

        shows("#day-" + day(8), "oversold by 14", "Oversold", "Override");
        shows("#day-" + day(9), "2,000%", "Stopped", "Oversold", "Override");
        shows("#attention li", "Sales are stopped.");
        assertThat((List<?>) browser.executeScript("""
                document.querySelectorAll('.day *').forEach(each => each.style.fontSize = '24px');
                return [...document.querySelectorAll('.day')]
                  .filter(day => day.scrollWidth > day.clientWidth).map(day => day.textContent)""")).isEmpty();

        go("#marks/" + day(9));
        shows("#standing", "its sales are stopped");
        assertThat(all("main .tag.open")).isEmpty();
        go("#marks/" + day(8));
        shows("#figures", "oversold by 14");
        shows("#resources [data-title=Load]", "oversold by 14");
    }

    @Test
    void aPeriodSaysThatAStoppedNeighbourKeepsItsFareUp() {
        String network = api.publish("""
                id: coach
                horizonDays: 10
                schedule: [{times: ["08:00", "12:00", "17:00"]}]
                resources: [{id: seats, capacity: 30}]
                classes:
                  - {id: low, fare: 12, routes: [[seats]]}
                  - {id: middle, fare: 18, routes: [[seats]]}
                  - {id: high, fare: 26, routes: [[seats]]}
                ladders: [{id: trip, classes: [low, middle, high], demand: {mean: 50, halfWouldPay: 22}}]
                """);
        eventually(() ->
                assertThat(api.get(network + "/limits").has("competition")).isTrue());
        api.send("PUT", network + "/periods/" + day(9) + "T08:00/overrides", "{'stopSale':true}")
                .ok();
        signIn("#coach/" + day(9) + "T12:00", TestTokens.ADMIN);
        shows("main", "above the usual, because the 08:00 is stopped.");
    }
}
