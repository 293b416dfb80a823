package io.bookgate.inventory.network;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A network with its classes and resources numbered in file order. A row is one dimension of one resource, so a
 * passenger network has a row per resource and a cargo network two: weight, then volume.
 */
public final class NetworkModel {
    private final Network network;
    private final int dimensions;
    private final Map<String, Integer> classNumbers;
    private final Map<String, Integer> resourceNumbers;
    private final List<BookingClass> classes;
    private final Route[][] routes;
    private final double[] sizes;
    private final double[] periods;
    private final double[] capacity;
    private final double[] ceiling;
    private final Layout layout;
    private final int window;
    private final Ladders ladders;
    private final Timetable timetable;

    public NetworkModel(Network network) {
        this(network, network.classes(), network.ladders(), true, Layout.of(network), 1);
    }

    /** A model that sells any period at any time before its close, since a history is sold long after it happened. */
    public static NetworkModel forHistory(Network network) {
        return new NetworkModel(network, network.classes(), network.ladders(), false, Layout.of(network), 1);
    }

    /** The model of a network that represents several periods of another network, side by side. */
    public static NetworkModel ofWindow(Network network, int periods) {
        return new NetworkModel(network, network.classes(), List.of(), true, Layout.PLAIN, periods);
    }

    private NetworkModel(
            Network network,
            List<BookingClass> classes,
            List<FareLadder> ladders,
            boolean enforcesSchedule,
            Layout layout,
            int window) {
        this.layout = layout;
        this.window = window;
        this.network = network;
        this.classes = classes;
        dimensions = network.cargo() ? 2 : 1;
        classNumbers = numbered(classes.stream().map(BookingClass::id).toList());
        resourceNumbers =
                numbered(network.resources().stream().map(Resource::id).toList());
        routes = new Route[classes()][];
        sizes = new double[2 * classes()];
        periods = new double[classes()];
        Arrays.fill(periods, 1);
        for (int c = 0; c < classes(); c++) {
            BookingClass.Size size = classes.get(c).size();
            double weight = size == null ? 1 : size.weight();
            double volume = size == null ? 0 : size.volume();
            sizes[2 * c] = weight;
            sizes[2 * c + 1] = volume;
            routes[c] = classes.get(c).routes().stream()
                    .map(route -> route.stream().mapToInt(this::resourceNumber).toArray())
                    .map(resources -> new Route(resources, dimensions, weight, volume))
                    .toArray(Route[]::new);
        }
        capacity = new double[rows()];
        ceiling = new double[rows()];
        for (int row = 0; row < rows(); row++) {
            Resource resource = network.resources().get(row / dimensions);
            capacity[row] = resource.capacity().in(row % dimensions);
            ceiling[row] = resource.ceiling().in(row % dimensions);
        }
        this.ladders = new Ladders(this, ladders);
        timetable = new Timetable(this, enforcesSchedule);
    }

    /** A copy, perhaps with the same classes at other fares. */
    private NetworkModel(NetworkModel base, @Nullable List<BookingClass> repriced, Route[][] routes) {
        network = base.network;
        layout = base.layout;
        window = base.window;
        classes = repriced == null ? base.classes : repriced;
        dimensions = base.dimensions;
        classNumbers = base.classNumbers;
        resourceNumbers = base.resourceNumbers;
        this.routes = routes;
        sizes = base.sizes;
        periods = base.periods;
        timetable = base.timetable;
        capacity = base.capacity.clone();
        ceiling = base.ceiling.clone();
        ladders = repriced == null ? base.ladders : new Ladders(this, network.ladders());
    }

    /** This model with a period's capacities. Overrides of resources that no longer exist are ignored. */
    public NetworkModel with(Map<String, Overrides.Capacity> overrides) {
        NetworkModel changed = new NetworkModel(this, null, routes);
        overrides.forEach((id, override) -> {
            int resource = resourceNumber(id);
            for (int dimension = 0; resource >= 0 && dimension < dimensions; dimension++) {
                changed.override(row(resource, dimension), override);
            }
        });
        return changed;
    }

    /** This model with a period's fares, by class. Fares of classes that no longer exist are ignored. */
    public NetworkModel withFares(Map<String, Double> fares) {
        return fares.isEmpty()
                ? this
                : new NetworkModel(
                        this,
                        classes.stream()
                                .map(sold -> sold.withFare(fares.getOrDefault(sold.id(), sold.fare())))
                                .toList(),
                        routes);
    }

    /**
     * A model with the same resources, whose classes are copies of the classes with the given numbers. It is for linear
     * programs over single bookings.
     */
    public NetworkModel withClasses(int[] originals) {
        return new NetworkModel(
                network, Arrays.stream(originals).mapToObj(classes::get).toList(), List.of(), true, Layout.PLAIN, 1);
    }

    /**
     * The model whose classes are some of this one's products, each at its class's fare for one period.
     *
     * @param lengths by product, the periods that a unit of it takes on average
     */
    public NetworkModel byProduct(SortedMap<Integer, Double> lengths) {
        List<BookingClass> products = lengths.keySet().stream()
                .map(product -> classes.get(products().classOf(product))
                        .withId(products().id(product)))
                .toList();
        NetworkModel model = new NetworkModel(network, products, List.of(), true, layout, 1);
        List<Double> inOrder = List.copyOf(lengths.values());
        Arrays.setAll(model.periods, inOrder::get);
        return model;
    }

    /** The same classes and capacities, with a route to each resource that may serve a class. */
    public NetworkModel withUpgradesAsRoutes() {
        if (!upgrades().apply()) {
            return this;
        }
        NetworkModel served = new NetworkModel(this, null, routes.clone());
        Arrays.setAll(
                served.routes,
                c -> Arrays.stream(upgrades().members(routes[c][0].resources()[0]))
                        .boxed()
                        .sorted(Comparator.comparingInt(resource -> -upgrades().members(resource).length))
                        .map(resource -> new Route(new int[] {resource}, 1, 1, 0))
                        .toArray(Route[]::new));
        return served;
    }

    private void override(int row, Overrides.Capacity override) {
        Space newCapacity = override.capacity();
        Space newCeiling = override.ceiling();
        if (newCapacity != null && newCapacity.dimensions() == dimensions) {
            double wanted = newCapacity.in(row % dimensions);
            ceiling[row] = capacity[row] > 0 ? ceiling[row] * wanted / capacity[row] : Math.max(ceiling[row], wanted);
            capacity[row] = wanted;
        }
        if (newCeiling != null && newCeiling.dimensions() == dimensions) {
            ceiling[row] = newCeiling.in(row % dimensions);
        }
    }

    private static Map<String, Integer> numbered(List<String> ids) {
        Map<String, Integer> numbers = new HashMap<>();
        ids.forEach(id -> numbers.put(id, numbers.size()));
        return numbers;
    }

    public Network network() {
        return network;
    }

    public int classes() {
        return classes.size();
    }

    public Ladders ladders() {
        return ladders;
    }

    public Products products() {
        return layout.products();
    }

    public Upgrades upgrades() {
        return layout.upgrades();
    }

    /** The load on each row once upgrades are made. Bookings that fit nowhere count on the row that they booked. */
    public IntToDoubleFunction served(IntToDoubleFunction booked) {
        if (!upgrades().apply()) {
            return booked;
        }
        Upgrades.Seating seating = upgrades().seat(booked, this::capacity);
        return row -> seating.used()[row] + seating.unserved()[row];
    }

    /** What it costs to serve one unit in one period. */
    public double unitCost() {
        return layout.unitCost();
    }

    /** By a period's identity, the settings that the network itself gives it. Overrides take precedence over them. */
    public Map<String, Overrides> presets() {
        return layout.presets();
    }

    /** A period's settings: its own overrides, if any, laid over its presets. */
    public @Nullable Overrides settings(String period, @Nullable Overrides own) {
        Overrides preset =
                presets().isEmpty() ? null : presets().get(timetable.of(period).identity());
        return preset == null ? own : own == null ? preset : own.over(preset);
    }

    public Words words() {
        return Words.of(network);
    }

    /** How many periods the model represents: 1, unless it was made by {@link #ofWindow}. */
    public int window() {
        return window;
    }

    public Timetable timetable() {
        return timetable;
    }

    public int resources() {
        return network.resources().size();
    }

    public int dimensions() {
        return dimensions;
    }

    public int rows() {
        return resources() * dimensions;
    }

    public int row(int resource, int dimension) {
        return resource * dimensions + dimension;
    }

    /** 0 for a row of seats, rooms or weight, and 1 for volume. */
    public int dimension(int row) {
        return row & (dimensions - 1);
    }

    /** The number of a class, or -1. */
    public int classNumber(String id) {
        return classNumbers.getOrDefault(id, -1);
    }

    /** The class that a part names, or the cheapest of the ladder that it names; -1 if there is no such thing. */
    public int classOf(Part part) {
        if (part.hasClass()) {
            return classNumber(part.classId());
        }
        int ladder = ladders.number(part.classId());
        return ladder < 0 ? -1 : ladders.classes(ladder)[0];
    }

    /** The number of a resource, or -1. */
    public int resourceNumber(String id) {
        return resourceNumbers.getOrDefault(id, -1);
    }

    public BookingClass bookingClass(int c) {
        return classes.get(c);
    }

    public String resourceId(int resource) {
        return network.resources().get(resource).id();
    }

    /** The array is shared: do not write to it. */
    public Route[] routes(int c) {
        return routes[c];
    }

    /** The periods in a row that a unit of a class takes: 1, unless the class stands for a product. */
    public double periods(int c) {
        return periods[c];
    }

    /** What one typical unit of a class takes of each resource on its route: 1, or its mean weight or volume. */
    public double size(int c, int dimension) {
        return sizes[2 * c + dimension];
    }

    /** The size of a unit that may state its own. A stated size counts only for cargo. */
    public double size(int c, int dimension, @Nullable Double stated) {
        return dimensions == 1 || stated == null ? size(c, dimension) : stated;
    }

    /** The weight that is charged for: the actual weight, or the volume's equivalent if that is more; 1 for passengers. */
    public double chargeable(double weight, double volume) {
        return dimensions == 1 ? 1 : Math.max(weight, volume / network.volumePerWeight());
    }

    /** The chargeable weight of a typical unit of a class. */
    public double chargeable(int c) {
        return chargeable(size(c, 0), size(c, 1));
    }

    /** The fare of one typical unit. */
    public double fare(int c) {
        return fare(c, size(c, 0), size(c, 1), null);
    }

    /** The fare of one unit of this size: the one that it states, or else its class's. */
    public double fare(int c, double weight, double volume, @Nullable Double stated) {
        return stated != null ? stated : bookingClass(c).fare() * chargeable(weight, volume);
    }

    /** A ladder's fares, rising. */
    public double[] fares(int ladder) {
        return Arrays.stream(ladders.classes(ladder)).mapToDouble(this::fare).toArray();
    }

    /** The penalty for denying one typical unit. */
    public double penalty(int c) {
        return penalty(c, size(c, 0), size(c, 1));
    }

    /**
     * The penalty for denying a unit that was sold at some fare. In a network with products, requests state their own
     * fares, and the penalty is in proportion to the fare. Otherwise it is the class's penalty.
     */
    public double penaltyAt(int c, double fare) {
        return products().any() && fare(c) > 0 ? penalty(c) * fare / fare(c) : penalty(c);
    }

    public double penalty(int c, double weight, double volume) {
        return bookingClass(c).penalty() * chargeable(weight, volume);
    }

    public double capacity(int row) {
        return capacity[row];
    }

    public double ceiling(int row) {
        return ceiling[row];
    }

    public double capacityCv(int resource) {
        return network.resources().get(resource).capacityCv();
    }
}
