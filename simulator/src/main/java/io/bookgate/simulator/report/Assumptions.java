package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.whole;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stays;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.InputWarnings;
import io.bookgate.simulator.replay.SellUpRange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** What a backtest takes for granted, in words, with this network's figures. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(Backtest backtest) {
        Network network = backtest.network();
        History history = backtest.history();
        List<String> all = new ArrayList<>();
        all.add(learning(backtest));
        if (backtest.isModelled()) {
            all.add(
                    "A history does not say what the customers of a ladder would have paid, nor who left. Both are drawn from"
                            + " a model that is fitted to the whole history, and which the policies do not see. The fare on offer is"
                            + " inferred from the sales. With fewer selling up, each rise in the fare loses half as much again as"
                            + " was fitted, and with more, a third less.");
            if (!backtest.closeness().isEmpty()) {
                all.add("The model finds that customers move, with a closeness of "
                        + SellUpRange.describe(backtest.closeness())
                        + ", where 0 is unrelated and 1 is one product. So each looks at the day's departures and the"
                        + " market's ladders, and takes the offer that suits them best. Bookings of several parts stay"
                        + " where they were.");
            }
            all.add(
                    "Any other customer who is turned away is lost, and nobody moves to another date. Whoever cancelled or"
                            + " stayed away does so again.");
        } else {
            all.add("A customer who is turned away is lost, and does not buy another class or date. Prices stay as they"
                    + " were, and whoever cancelled or stayed away does so again.");
        }
        boolean rejections = history.totals().statuses().stream()
                .anyMatch(each -> each.status().equals(Status.REJECTED.word()) && each.rows() > 0);
        if (rejections || !backtest.isModelled()) {
            all.add(
                    rejections
                            ? "Requests that were really turned away are taken to show up if a policy accepts them."
                            : "The history has no requests that were turned away. If there were some, demand was higher"
                                    + " than it is here.");
        }
        all.add(capacity(network));
        all.add("A cancellation or no-show gets back "
                + range(network.classes().stream().mapToDouble(BookingClass::refund), Figures::percent)
                + " of its fare. Denying service costs "
                + range(
                        network.classes().stream().mapToDouble(sold -> sold.penalty() / sold.fare()),
                        times -> String.format(Locale.ROOT, "%.1f", times))
                + " times the " + (network.stays() == null ? "class's fare" : "price of the stay")
                + ", and those who cost least are denied first. What was really sold pays no penalty.");
        Stays stays = network.stays();
        if (stays != null
                && stays.roomTypes().stream().anyMatch(type -> !type.upgradeTo().isEmpty())) {
            all.add(
                    "Guests are upgraded where that makes room, as upgradeTo allows, and pay for the type they booked.");
        }
        if (stays != null && stays.costPerNight() > 0) {
            all.add(String.format(
                    Locale.ROOT,
                    "An occupied room costs %,.2f a night, which is taken off every revenue.",
                    stays.costPerNight()));
        }
        all.add(
                stays == null
                        ? "Perfect hindsight is an upper bound: it may split a party, and ignores ceilings."
                        : "Perfect hindsight is an upper bound: it may take a share of a booking's rooms, though for all"
                                + " its nights, and ignores ceilings and restrictions.");
        all.add("The interval takes runs of neighbouring " + backtest.unit()
                + "s as independent samples. It covers chance, not a" + " change in the market.");
        all.addAll(InputWarnings.about(network));
        all.addAll(InputWarnings.about(network, history));
        InputWarnings.unfinished(history, backtest.scored(), Instant.MAX).ifPresent(all::add);
        return all;
    }

    private static String learning(Backtest backtest) {
        if (backtest.frozen()) {
            return "The controls were set once, from the demand stated in the network, and nothing was learned.";
        }
        boolean believes = backtest.network().hasBeliefs();
        return "Each decision used only what was known at its moment. Policies started from "
                + (believes ? "the demand stated in the network" : "no knowledge of demand")
                + (backtest.network().stays() == null
                        ? " and learned from each period as it ended. "
                        : " and learned from the past nights each Sunday. ")
                + (backtest.warmUp() == 0
                        ? "The first " + backtest.unit() + "s, before anything was learned, are scored too."
                        : (backtest.network().stays() == null ? "Periods" : "Nights") + " before those scored, "
                                + whole(backtest.warmUp()) + " of them, were only learned from.");
    }

    private static String capacity(Network network) {
        List<Resource> resources = network.resources();
        double overbooking = resources.stream()
                .mapToDouble(each -> each.ceiling().in(0) / each.capacity().in(0) - 1)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return "Capacity is "
                + range(resources.stream().mapToDouble(each -> each.capacity().in(0)), Figures::whole)
                + (network.cargo() ? " in weight" : "")
                + (network.stays() != null ? " rooms of a type" : resources.size() > 1 ? " on each resource" : "")
                + (network.schedule().stream()
                                .allMatch(entry -> entry.settings().capacities().isEmpty())
                        ? (network.stays() == null
                                ? " in every period"
                                : network.stays().nights().stream()
                                                .allMatch(range ->
                                                        range.settings().rooms() == null)
                                        ? " on every night"
                                        : " except where a night's settings give another")
                        : " except where the schedule gives another")
                + ", as the network states it. If the real capacity differed, the gain describes the stated one. "
                + (overbooking > 0
                        ? "Policies may overbook by up to " + percent(overbooking)
                                + "; first come, first served never does."
                        : "Nobody overbooks.");
    }

    private static String range(DoubleStream values, DoubleFunction<String> shown) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return shown.apply(0);
        }
        String least = shown.apply(range.getMin());
        String most = shown.apply(range.getMax());
        return least.equals(most) ? least : least + " to " + most;
    }
}
