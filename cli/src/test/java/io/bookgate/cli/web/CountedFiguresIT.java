package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures of the console's pages, as a browser shows them, against a count that shares no code with the product. */
class CountedFiguresIT extends ConsoleFixture {
    private static final int YEAR = 364;

    @TempDir
    Path folder;

    /** A percentage is shown to the nearest whole one. */
    private static final Offset<Double> ROUNDING = Offset.offset(0.501);

    private String load(String id, String network, String export) throws IOException {
        Run run = deployment.bookgate(
                "load",
                Files.writeString(folder.resolve(id + ".yaml"), network),
                Files.writeString(folder.resolve(id + ".csv"), export),
                "--as-of",
                day(0));
        assertThat(run.code()).as(run.err()).isZero();
        return "/v1/networks/" + id;
    }

    /** The rows of a table by their first cell, each with its cells by their columns. */
    @SuppressWarnings("unchecked")
    private static Map<String, Map<String, String>> table(String panel) {
        return (Map<String, Map<String, String>>) browser.executeScript("""
                return Object.fromEntries([...document.querySelectorAll(arguments[0] + ' tbody tr')].map(row => [
                  (row.cells[0].querySelector('a') ?? row.cells[0]).textContent.trim(),
                  Object.fromEntries([...row.cells].map(cell => [cell.dataset.title, cell.textContent.trim()]))]))""", panel);
    }

    private static double number(String shown) {
        return Double.parseDouble(shown.replace('−', '-').replaceAll("[,%+]", ""));
    }

    private static String grouped(int number) {
        return String.format(Locale.US, "%,d", number);
    }

    private static void assertRow(Map<String, String> row, CountedLine line, int day, String time) {
        assertThat(row).as(day + " " + time).isNotNull();
        assertThat(number(row.get("Load"))).as(row.toString()).isCloseTo(line.load(day, time), ROUNDING);
        assertThat(number(row.get("Sold"))).as(row.toString()).isEqualTo(line.sold(day, time));
        assertThat(number(row.get("Revenue"))).as(row.toString()).isEqualTo(line.revenue(day, time));
    }

    @Test
    void aCoachLineThatWasLoadedAndHasSoldSince() throws IOException {
        CountedLine line = new CountedLine(LocalDate.now(CLOCK))
                .departing(3 - YEAR, 3 - YEAR)
                .departing(-6, -1)
                .departing(1, 4);
        String network = load("line", CountedLine.network("line"), line.export());
        sellToday(line, network);
        api.send("POST", network + "/periods/" + line.period(1, "08:00") + "/close", "{}")
                .ok();

        signIn("#line?view=results", TestTokens.ADMIN);
        resultsAgree(line);
        calendarAgrees(line);
        periodAgrees(line, 3, "17:30");
        List<CountedLine.Ticket> passengers = line.standing(3, "17:30", 1);
        shows("#booked", line.sold(3, "17:30") + " sold in " + passengers.size() + " bookings.");
        shows("#figures", "Pickup, last day +" + line.pickup(3, "17:30", -1));
        find("#curve summary").click();
        int lastYear = line.standing(3 - YEAR, "17:30", 3 - YEAR - 6).stream()
                .mapToInt(CountedLine.Ticket::seats)
                .sum();
        // At 17:30, seven days and more before is up to the seventh day before.
        assertThat(number(table("#curve").get("7").get("Last year")))
                .isPositive()
                .isEqualTo(lastYear);
        // Every period's id has "17", and only some bookings' ids have.
        find("#bookings input[type=search]").sendKeys("17");
        eventually(() -> assertThat(table("#bookings").keySet())
                .containsExactlyInAnyOrderElementsOf(passengers.stream()
                        .map(CountedLine.Ticket::id)
                        .filter(id -> id.contains("17"))
                        .toList()));

        periodAgrees(line, -2, "08:00");
        shows("#standing", "the export that was loaded");
        go("#line/" + line.period(-9, "08:00"));
        shows("#standing", "what it sold is not known");
        assertThat(all("#figures")).isEmpty();
    }

    /** Each departure ahead sells two tickets and has one cancelled, and one passenger books a return trip. */
    private static void sellToday(CountedLine line, String network) {
        for (int day = 1; day <= 4; day++) {
            for (String time : CountedLine.TIMES) {
                String bookings = network + "/periods/" + line.period(day, time) + "/bookings";
                for (int cancelled : new int[] {CountedLine.KEPT, 0, CountedLine.KEPT}) {
                    CountedLine.Ticket ticket = line.add(day, time, 0, cancelled);
                    assertThat(api.send("POST", bookings, "{'id':'%s',%s}".formatted(ticket.id(), content(ticket)))
                                    .verdict())
                            .isEqualTo("accepted");
                    if (cancelled == 0) {
                        api.send("DELETE", bookings + "/" + ticket.id(), "").ok();
                    }
                }
            }
        }
        CountedLine.Ticket out = line.add(3, "17:30", 0, CountedLine.KEPT);
        CountedLine.Ticket back = line.add(4, "08:00", 0, CountedLine.KEPT);
        String parts = "{'id':'%s','parts':[{%s},{'period':'%s',%s}]}"
                .formatted(out.id(), content(out), line.period(4, "08:00"), content(back));
        api.send("POST", network + "/periods/" + line.period(3, "17:30") + "/bookings", parts)
                .ok();
    }

    private static String content(CountedLine.Ticket ticket) {
        return "'class':'%s','quantity':%d,'fare':%d".formatted(ticket.type(), ticket.seats(), ticket.fare());
    }

    private static void resultsAgree(CountedLine line) {
        find("#results tbody tr");
        Map<String, Map<String, String>> rows = table("#results");
        assertRow(rows.get(dayName(1) + ", 08:00"), line, 1, "08:00");
        int revenue = line.revenue(1, "08:00");
        int sold = line.sold(1, "08:00");
        for (int day : new int[] {3 - YEAR, -6, -5, -4, -3, -2, -1}) {
            for (String time : CountedLine.TIMES) {
                assertRow(rows.get(dayName(day) + ", " + time), line, day, time);
                revenue += line.revenue(day, time);
                sold += line.sold(day, time);
            }
        }
        // A departure of today that leaves while this runs is closed with nothing sold.
        assertThat(rows.keySet())
                .filteredOn(name -> !name.startsWith(dayName(0)))
                .hasSize(15);
        shows("#results .figures", "Revenue " + grouped(revenue) + " in", "Sold " + sold);
    }

    private static void calendarAgrees(CountedLine line) {
        go("#line?view=list&date=" + day(-7) + "&to=" + day(4));
        find("#calendar tbody tr");
        Map<String, Map<String, String>> rows = table("#calendar");
        assertThat(rows.get(dayName(-7) + ", 08:00"))
                .containsEntry("Load", "not known")
                .containsEntry("Sold", "–")
                .containsEntry("Revenue", "–");
        for (int day : new int[] {-6, -5, -4, -3, -2, -1, 1, 2, 3, 4}) {
            for (String time : CountedLine.TIMES) {
                Map<String, String> row = rows.get(dayName(day) + ", " + time);
                assertRow(row, line, day, time);
                if (day > 0) {
                    assertThat(number(row.get("Last day"))).isEqualTo(line.pickup(day, time, -1));
                    assertThat(number(row.get("7 days"))).isEqualTo(line.pickup(day, time, -7));
                }
            }
        }
        go("#line?date=" + day(-6));
        for (int day : new int[] {-6, -1, 2, 4}) {
            assertThat(number(find("#day-" + day(day) + " .full b").getText()))
                    .isCloseTo((line.load(day, "08:00") + line.load(day, "17:30")) / 2, ROUNDING);
        }
        shows("#day-" + day(-1), "earned " + grouped(line.revenue(-1, "08:00") + line.revenue(-1, "17:30")));
    }

    private static void periodAgrees(CountedLine line, int day, String time) {
        go("#line/" + line.period(day, time));
        shows("h1", dayName(day) + ", " + time);
        shows("#figures", line.sold(day, time) + " sold", "Revenue " + grouped(line.revenue(day, time)));
        assertThat(number(text("#figures b"))).isCloseTo(line.load(day, time), ROUNDING);
        for (String leg : List.of("AB", "BC")) {
            assertThat(number(table("#resources").get(leg).get("Sold"))).isEqualTo(line.onLeg(day, time, leg));
        }
        for (String type : CountedLine.LEGS.keySet()) {
            assertThat(number(table("#classes").get(type).get("Sold"))).isEqualTo(line.sold(day, time, type::equals));
        }
    }

    @Test
    void aLongListOfBookingsSaysThatItIsCutUntilAllAreListed() throws IOException {
        CountedLine line = new CountedLine(LocalDate.now(CLOCK));
        IntStream.range(0, 1_001).forEach(i -> line.add(2, "08:00", -1, CountedLine.KEPT));
        load("crowd", CountedLine.network("crowd"), line.export());

        signIn("#crowd/" + line.period(2, "08:00"), TestTokens.ADMIN);
        shows("#booked", "Only the first 1,000 bookings");
        find("#booked button").click();
        shows("#booked", grouped(line.sold(2, "08:00")) + " sold in 1,001 bookings.");
    }

    @Test
    void aHotelThatWasLoadedAndRunsInShadowMode() throws IOException {
        CountedHotel hotel = new CountedHotel(LocalDate.now(CLOCK)).arriving(-20, 3);
        String network = load("inn", "mode: shadow\npolicy: fcfs\n" + CountedHotel.network("inn"), hotel.export());

        assertThat(api.get(network + "/decisions").findValuesAsText("outcome"))
                .as("the load's own probes are not listed as refusals")
                .contains("accepted")
                .doesNotContain("rejected");

        // The house has three suites. The old system sells a fourth, and turns away a guest for whom there is room.
        String stays = network + "/stays";
        String night = "'arrival':'" + day(10) + "','nights':1";
        api.send("POST", stays, "{'id':'A','roomType':'suite','rooms':3,'rate':200," + night + "}")
                .ok();
        api.send("POST", stays, "{'id':'B','roomType':'suite','rate':250," + night + "}")
                .ok();
        api.send("POST", stays, "{'id':'C','roomType':'double','rate':90,'actual':'rejected'," + night + "}")
                .ok();
        api.send("POST", network + "/periods/" + day(10) + "/close", "{}").ok();
        // The stays of the guests in the house have opened last night, and the gate closes it by itself.
        eventually(() -> assertThat(api.get(network + "/periods?status=closed").findValuesAsText("period"))
                .contains(day(-1)));

        signIn("#inn?view=results", TestTokens.ADMIN);
        find("#results tbody tr");
        Map<String, Map<String, String>> rows = table("#results");
        int revenue = 850;
        int rooms = 4;
        for (int past = -20; past < 0; past++) {
            Map<String, String> row = rows.get(dayName(past));
            int sold = hotel.sold(null, past, 0);
            assertThat(number(row.get("Rooms sold"))).as(row.toString()).isEqualTo(sold);
            assertThat(number(row.get("Occupancy"))).isCloseTo(100.0 * sold / CountedHotel.rooms(null), ROUNDING);
            assertThat(number(row.get("Revenue"))).isEqualTo(hotel.revenue(null, past));
            revenue += hotel.revenue(null, past);
            rooms += sold;
        }
        shows("#results .figures", "Revenue " + grouped(revenue) + " in 21 nights", "Room nights " + rooms);
        shows("#shadow .figures", "earned 850 in 1 night", "would have 690 −160, or −19%", "refused 1", "accepted 1");
        shows("#differences", "B suite, 1 night 250 Would refuse One of its nights was full.");
        shows("#differences", "C double, 1 night 90 Would accept");
        assertThat(all("#differences tbody tr")).hasSize(2);
        assertThat(text("main")).doesNotContainIgnoringCase("period", "seat");
    }
}
