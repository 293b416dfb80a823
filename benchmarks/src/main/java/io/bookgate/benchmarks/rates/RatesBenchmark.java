package io.bookgate.benchmarks.rates;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A hotel sells its first year by its rate card. Then it goes on so, or the told seller takes over, or {@code recommend}
 * does. All three face the same guests, and are scored from 13 weeks later, when no booking of the first year is left.
 */
@Command(name = "rates", description = "What recommended rates earn of a seller who is told the market.")
public final class RatesBenchmark implements Runnable {
    static final int TAKEOVER = 364;
    static final int FIRST_SCORED = 455;
    static final int END = 728;

    /** Guests go on asking for the nights after the last that is scored. */
    private static final int ARRIVAL_NIGHTS = END + HotelMarket.LONGEST_LEAD;

    private static final int ALL_NIGHTS = END + 140;

    enum Hotel {
        TOWN,
        SEASIDE
    }

    @Spec
    private CommandSpec command;

    @Option(names = "--seeds", defaultValue = "5", description = "Runs of each case. Default: ${DEFAULT-VALUE}.")
    private int seeds;

    @Option(names = "--first-seed", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}.")
    private int firstSeed;

    @Option(
            names = "--hotel",
            split = ",",
            defaultValue = "TOWN,SEASIDE",
            description = "Of ${COMPLETION-CANDIDATES}. Default: both.")
    private List<Hotel> hotels = List.of();

    @Option(
            names = "--level",
            split = ",",
            defaultValue = "0.75,1,1.2",
            description = "Of the rate card: too cheap, good and too dear. Default: ${DEFAULT-VALUE}.")
    private List<Double> levels = List.of();

    @Option(names = "--rooms", description = "Another size, with as many guests for each room. Default: 50 and 60.")
    private @Nullable Integer rooms;

    @Option(names = "--currency", defaultValue = "1", description = "Multiply all amounts, such as by 160 for yen.")
    private double currency;

    @Option(names = "--card-only", description = "Leave out recommend, which takes nearly all the time.")
    private boolean cardOnly;

    @Option(names = "--trace", description = "Print each Monday's mean rates and price response on standard error.")
    private boolean trace;

    private record Case(RateCard card, int seed) {}

    /** The revenue of the told seller, and the others' shares of it. */
    private record Outcome(RateCard card, double told, double byCard, double recommended) {}

    @Override
    public void run() {
        if (seeds < 1 || (rooms != null && rooms < 1) || currency <= 0) {
            throw new InputException("--seeds, --rooms and --currency must be above 0.");
        }
        List<RateCard> cards = new ArrayList<>();
        for (Hotel hotel : hotels) {
            HotelMarket market = hotel == Hotel.TOWN ? HotelMarket.TOWN : HotelMarket.SEASIDE;
            HotelMarket scaled = market.scaled(rooms == null ? market.rooms() : rooms, currency);
            levels.forEach(level -> cards.add(new RateCard(scaled, level)));
        }
        List<Case> cases = cards.stream()
                .flatMap(card -> IntStream.range(firstSeed, firstSeed + seeds).mapToObj(seed -> new Case(card, seed)))
                .toList();
        List<Outcome> outcomes = cases.parallelStream().map(this::sell).toList();
        Table table = new Table("hotels")
                .text("hotel", "Hotel")
                .number("level", "Card's level", 2)
                .number("told", "Told seller", 0)
                .percent("card", "Rate card", 1)
                .percent("recommend", "recommend", 1)
                .percent("worst", "Worst run", 1);
        for (RateCard card : cards) {
            addRow(
                    table,
                    card.market().name(),
                    card.level(),
                    outcomes.stream().filter(each -> each.card().equals(card)).toList());
        }
        addRow(table, "all", Double.NaN, outcomes);
        table.print(Format.TABLE, command.commandLine().getOut());
    }

    private static void addRow(Table table, String name, double level, List<Outcome> outcomes) {
        table.row(
                name,
                level,
                mean(outcomes, Outcome::told),
                mean(outcomes, Outcome::byCard),
                mean(outcomes, Outcome::recommended),
                outcomes.stream().mapToDouble(Outcome::recommended).min().orElseThrow());
    }

    private static <T> double mean(List<T> all, ToDoubleFunction<T> figure) {
        return all.stream().mapToDouble(figure).average().orElseThrow();
    }

    private Outcome sell(Case each) {
        RateCard card = each.card();
        List<WouldBeGuest> guests = guests(card.market(), each.seed());
        double told = revenue(card, guests, told(card.market()));
        Consumer<RateSheet> watcher = trace ? sheet -> trace(each, sheet) : sheet -> {};
        return new Outcome(
                card,
                told,
                revenue(card, guests, card) / told,
                cardOnly ? Double.NaN : revenue(card, guests, new WeeklyRecommend(card, watcher)) / told);
    }

    static List<WouldBeGuest> guests(HotelMarket market, int seed) {
        return WouldBeGuest.draw(
                market, ARRIVAL_NIGHTS, 1_000L * seed + market.name().length());
    }

    static RateSetter told(HotelMarket market) {
        return new ToldSeller(market, ALL_NIGHTS);
    }

    /** Of the scored nights, where {@code successor} takes over from the card. */
    static double revenue(RateCard card, List<WouldBeGuest> guests, RateSetter successor) {
        return new FrontDesk(card.market(), guests, ALL_NIGHTS)
                .sellUntil(TAKEOVER, card)
                .sellUntil(END, successor)
                .revenue(FIRST_SCORED, END);
    }

    private void trace(Case each, RateSheet sheet) {
        command.commandLine()
                .getErr()
                .println(String.format(
                        Locale.ROOT,
                        "%s %.2f seed %d, %s: rate %.1f, usual %.1f. %s",
                        each.card().market().name(),
                        each.card().level(),
                        each.seed(),
                        sheet.asOf(),
                        mean(sheet.rows(), RateSheet.Row::rate),
                        mean(sheet.rows(), RateSheet.Row::usualRate),
                        sheet.priceResponse()));
    }
}
