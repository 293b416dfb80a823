package io.bookgate.optimizer.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that happens in the periods of one day, which are sold side by side. A customer who chooses has a request in the
 * path of each period and ladder that they would take at some fare, and makes only one of them.
 */
public final class DayPath {
    private final List<SamplePath> paths;
    private final List<Event> events = new ArrayList<>();

    /** A request in the path of one of the day's periods. */
    public record Option(int period, int request) {}

    /** A customer who comes, or the cancellation of a request, which means nothing if it was not made. */
    public static final class Event {
        private final double daysBefore;
        private final boolean cancels;
        private final Option first;
        private final @Nullable Options options;

        private Event(double daysBefore, boolean cancels, Option first, @Nullable Options options) {
            this.daysBefore = daysBefore;
            this.cancels = cancels;
            this.first = first;
            this.options = options;
        }

        /** The time left, which is the same in all of the day's periods. */
        public double daysBefore() {
            return daysBefore;
        }

        public boolean cancels() {
            return cancels;
        }

        /** The request that is cancelled, or that the customer makes when all fares are at their lowest. */
        public Option first() {
            return first;
        }

        /** All requests that the customer might make. */
        List<Option> all() {
            return options == null ? List.of(first) : options.requests;
        }

        /**
         * The request that the customer makes. One to whom no offer appeals asks for their first choice, and is
         * refused.
         *
         * @param offers the rank of the cheapest fare that is open to a request, or -1
         */
        public Option choose(ToIntFunction<Option> offers) {
            Options own = options;
            if (own == null) {
                return first;
            }
            int chosen = own.shopper.choose(j -> own.places[j] < 0 ? -1 : offers.applyAsInt(own.of(j)));
            return chosen < 0 ? first : own.of(chosen);
        }
    }

    /** What a customer chooses among. */
    static final class Options {
        private final Shopper shopper;
        private final List<Option> requests = new ArrayList<>();

        /** By alternative, its place among the requests, or -1. */
        private final int[] places;

        Options(Shopper shopper, int alternatives) {
            this.shopper = shopper;
            places = new int[alternatives];
            Arrays.fill(places, -1);
        }

        void add(int alternative, Option request) {
            places[alternative] = requests.size();
            requests.add(request);
        }

        private Option of(int alternative) {
            return requests.get(places[alternative]);
        }
    }

    /** Takes sorted paths and, by first choice, the options of those who choose. */
    DayPath(List<SamplePath> paths, Map<Option, Options> choosers) {
        this.paths = paths;
        for (int period = 0; period < paths.size(); period++) {
            SamplePath path = paths.get(period);
            for (int event = 0; event < path.events(); event++) {
                Option option = new Option(period, path.request(event));
                if (path.isCancellation(event)) {
                    events.add(new Event(path.time(event), true, option, null));
                } else if (option.request < path.firstChoices()) {
                    events.add(new Event(path.time(event), false, option, choosers.get(option)));
                }
            }
        }
        events.sort(
                Comparator.<Event>comparingDouble(event -> -event.daysBefore).thenComparing(Event::cancels));
    }

    public SamplePath path(int period) {
        return paths.get(period);
    }

    /** In time order. */
    public List<Event> events() {
        return events;
    }
}
