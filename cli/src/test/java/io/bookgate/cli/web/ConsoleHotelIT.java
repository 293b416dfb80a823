package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A hotel's pages in the console. */
class ConsoleHotelIT extends ConsoleFixture {

    @Test
    void aHotelHasACalendarOfNightsWithOverridesOfItsOwn() {
        String network = api.publish("id: inn\nstays: {roomTypes: [{id: double, rooms: 5, rate: 100}]}");
        String night = network + "/nights?from=" + day(10) + "&to=" + day(10);
        api.send("POST", network + "/stays", "{'id':'S1','arrival':'" + day(9) + "','nights':2,'rooms':4}")
                .ok();
        signIn("#inn", TestTokens.ADMIN);
        shows("#day-" + day(10), "80% 4 of 5");
        find("#day-" + day(10)).click();
        shows("#bookings", "S1 4 × double " + dayName(9) + " 2 800");

        find(".heading button.main").click();
        preview("rooms", "double", "3");
        shows("#preview", "double, 1 night", "More than that are sold already on " + dayName(10));
        apply();
        shows("#curve", "double has 4 sold for a capacity of 3");
        go("#inn?view=overrides");
        shows("#overrides", dayName(10) + " double 133% 4 of 3");
        find("#undo").click();
        shows("#notice", "Undone.");
        assertThat(api.get(night).at("/nights/0/roomTypes/double/rooms").asInt())
                .isEqualTo(5);
    }
}
