package io.bookgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells an auditor what a hotel sold in March 2027, whose Sundays are the 7th and the 14th. A line such as {@code book A
 * double 10 100,120 2 -> accepted} gives a request, its stay's id, and the nights that its entry lists: a room type, the
 * first day, a rate for each night, and the rooms if there are several. {@code weekly} before it has it written as release
 * 0.2.0 did, and {@code forced} forces it. Other lines set the {@code day}, {@code close} a day, or give a day's {@code
 * aggregate} or {@code overrides}.
 */
final class HotelHistory {
    private static final Map<String, String> REQUESTS = Map.of(
            "book",
            "stay",
            "hold",
            "stay",
            "amend",
            "stay-amend",
            "cancel",
            "stay-cancel",
            "no-show",
            "stay-no-show",
            "confirm",
            "stay-confirm");

    private final Auditor auditor = new Auditor(Auditor.Kept.ALL);
    private final Map<String, String> homes = new HashMap<>();
    private final Map<String, List<Part>> held = new HashMap<>();
    private UnaryOperator<String> tampering = UnaryOperator.identity();
    private long now = noon(1);
    private int changes;

    /** Takes what the network file has under {@code stays}, and the limits that its controls have learned. */
    HotelHistory(String stays, Map<String, Integer> limits) {
        auditor.network(NetworkFile.parse(("id: h\nstays:\n" + stays.indent(2)).getBytes(UTF_8), "test"), 0);
        auditor.controls(Controls.of("h", 1, Policy.MSG, Restrictions.ofLimits(limits)));
    }

    /** Changes the text of every decision. */
    HotelHistory replacing(String sound, String faulty) {
        tampering = text -> text.replace(sound, faulty);
        return this;
    }

    AuditReport audit(String history) {
        history.lines().forEach(this::play);
        return auditor.report();
    }

    private void play(String line) {
        now += Duration.ofMinutes(2).toMillis();
        String[] words = line.split(" ", 3);
        switch (words[0]) {
            case "day" -> now = noon(Integer.parseInt(words[1]));
            case "close" ->
                send(
                        "\"type\":\"close\"," + period(words[1]),
                        "\"type\":\"close\"," + period(words[1]) + answered("closed"));
            case "aggregate" ->
                auditor.aggregate(Records.readAggregate(record(period(words[1]) + ",\"source\":\"gate\"," + words[2])));
            case "overrides" ->
                auditor.overrides(
                        "h",
                        Scope.ofPeriod(date(words[1]).toString()),
                        words.length == 2 ? null : Records.readOverrides(record(period(words[1]) + "," + words[2])),
                        now);
            default ->
                stay(
                        line.replaceFirst("^(weekly )?(forced )?", ""),
                        line.startsWith("weekly"),
                        line.contains("forced "));
        }
    }

    private void stay(String line, boolean weekly, boolean forced) {
        String[] words = line.substring(0, line.indexOf(" -> ")).split(" ", -1);
        String answer = line.substring(line.indexOf(" -> ") + 4);
        String type = words[0];
        String id = words[1];
        List<Double> rates =
                Stream.of(words[4].split(",", -1)).map(Double::valueOf).toList();
        Stay stay = Stay.atRates(words[2], date(words[3]), words.length > 5 ? Integer.parseInt(words[5]) : 1, rates);
        String home =
                homes.computeIfAbsent(id, unseen -> (weekly ? sunday(stay.arrival()) : stay.arrival()).toString());
        String changeId = type.equals("amend") ? ",\"changeId\":\"" + ++changes + "\"" : "";
        String subject = "\"type\":\"" + REQUESTS.get(type) + "\",\"id\":\"" + id + "\"" + changeId;
        String expiry = type.equals("hold") || type.equals("confirm") ? ",\"expiresAt\":\"2027-04-01T00:00:00Z\"" : "";

        List<Part> kept = held.getOrDefault(id, List.of()).stream()
                .filter(night ->
                        type.equals("cancel") && LocalDate.parse(night.period()).isBefore(stay.arrival()))
                .toList();
        String known = ",\"network\":\"h\",\"period\":\"" + home + "\",\"id\":\"" + id + "\"" + expiry;
        String entries =
                "{\"type\":\"" + type + "\"" + known + changeId + parts(stay.parts(), weekly) + answered(answer) + "}";
        if (weekly && !kept.isEmpty()) {
            entries = cut("(cancelled)", known, kept, answer.replace("cancelled", "accepted"));
        } else if (weekly && type.equals("no-show") && !answer.endsWith("repeat")) {
            entries = cut("(no-show)", known, stay.parts(), answer) + "," + entries;
        }
        if (answer.equals("accepted")) {
            held.put(id, stay.parts());
        }
        Stay shown = kept.isEmpty() ? stay : Stay.of(kept);
        send(
                subject + (type.equals("book") || type.equals("hold") || type.equals("amend") ? "," + nights(stay) : "")
                        + ",\"force\":" + forced,
                subject + ",\"period\":\"stays\"," + nights(shown) + ",\"rate\":" + shown.rate() + ",\"total\":"
                        + shown.total() + (weekly ? "" : ",\"rates\":" + shown.rates()) + expiry + answered(answer)
                        + ",\"entries\":[" + entries + "]");
    }

    private static String cut(String changeId, String known, List<Part> kept, String answer) {
        return "{\"type\":\"amend\",\"changeId\":\"" + changeId + "\"" + known + parts(kept, true) + answered(answer)
                + "}";
    }

    private void send(String request, String decision) {
        auditor.request(Records.readRequest(record(request)));
        auditor.decision(Records.readDecision(record(tampering.apply(decision))), now);
    }

    private static String nights(Stay stay) {
        return "\"roomType\":\"%s\",\"arrival\":\"%s\",\"nights\":%d,\"rooms\":%d"
                .formatted(stay.roomType(), stay.arrival(), stay.nights(), stay.rooms());
    }

    private static String parts(List<Part> nights, boolean weekly) {
        return (weekly ? byWeek(nights) : nights)
                .stream()
                        .map(part -> "{\"period\":\"%s\",\"class\":\"%s\",\"quantity\":%d,\"fare\":%s}"
                                .formatted(part.period(), part.classId(), part.quantity(), part.fare()))
                        .collect(Collectors.joining(",", ",\"parts\":[", "]"));
    }

    private static List<Part> byWeek(List<Part> nights) {
        Map<LocalDate, List<Part>> weeks = nights.stream()
                .collect(Collectors.groupingBy(
                        night -> sunday(LocalDate.parse(night.period())), TreeMap::new, Collectors.toList()));
        List<Part> parts = new ArrayList<>();
        weeks.forEach((sunday, own) -> {
            Stay run = Stay.of(own);
            String id =
                    run.roomType() + "/" + Names.weekday(run.arrival().getDayOfWeek()) + "-" + run.nights() + "n-r11";
            parts.add(Part.of(sunday.toString(), id, run.rooms()).at(run.total() / run.rooms()));
        });
        return parts;
    }

    private static String answered(String answer) {
        String[] words = answer.split(" ", -1);
        return ",\"outcome\":\"" + words[0] + "\""
                + (words[0].equals("rejected") ? ",\"reason\":\"" + words[1] + "\"" : "")
                + ",\"limitsVersion\":1,\"repeat\":" + answer.endsWith("repeat");
    }

    private static LocalDate sunday(LocalDate night) {
        return night.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
    }

    private static LocalDate date(String day) {
        return LocalDate.of(2027, 3, Integer.parseInt(day));
    }

    private static String period(String day) {
        return "\"period\":\"" + date(day) + "\"";
    }

    private static long noon(int day) {
        return LocalDate.of(2027, 3, day)
                .atTime(12, 0)
                .toInstant(ZoneOffset.UTC)
                .toEpochMilli();
    }

    private static byte[] record(String fields) {
        return ("{\"network\":\"h\"," + fields + "}").getBytes(UTF_8);
    }
}
