package io.bookgate.inventory.network;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network by numbers. Classes and resources are numbered in file order. A row is one dimension of one resource, so a
 * passenger network has a row per resource and a cargo network two: weight, then volume.
 */
public final class NetworkModel {
    private final Network network;
    private final int dimensions;
    private final Map<String, Integer> classNumbers;
    private final Map<String, Integer> resourceNumbers;
    private final int[][][] routes;
    private final double[] sizes;
    private final double[] capacity;
    private final double[] ceiling;

    public NetworkModel(Network network) {
        this.network = network;
        dimensions = network.cargo() ? 2 : 1;
        classNumbers = numbered(network.classes().stream().map(BookingClass::id).toList());
        resourceNumbers =
                numbered(network.resources().stream().map(Resource::id).toList());
        routes = new int[classes()][][];
        sizes = new double[classes() * dimensions];
        for (int c = 0; c < classes(); c++) {
            BookingClass sold = network.classes().get(c);
            routes[c] = sold.routes().stream()
                    .map(route -> route.stream().mapToInt(this::resourceNumber).toArray())
                    .toArray(int[][]::new);
            BookingClass.Size size = sold.size();
            if (size == null) {
                sizes[c] = 1;
            } else {
                sizes[2 * c] = size.weight();
                sizes[2 * c + 1] = size.volume();
            }
        }
        capacity = new double[rows()];
        ceiling = new double[rows()];
        for (int row = 0; row < rows(); row++) {
            Resource resource = network.resources().get(row / dimensions);
            capacity[row] = resource.capacity().in(row % dimensions);
            ceiling[row] = resource.ceiling().in(row % dimensions);
        }
    }

    private NetworkModel(NetworkModel base) {
        network = base.network;
        dimensions = base.dimensions;
        classNumbers = base.classNumbers;
        resourceNumbers = base.resourceNumbers;
        routes = base.routes;
        sizes = base.sizes;
        capacity = base.capacity.clone();
        ceiling = base.ceiling.clone();
    }

    /** This model with a period's capacities. Overrides of resources that no longer exist are passed over. */
    public NetworkModel with(Map<String, Overrides.Capacity> overrides) {
        NetworkModel changed = new NetworkModel(this);
        overrides.forEach((id, override) -> {
            int resource = resourceNumber(id);
            for (int dimension = 0; resource >= 0 && dimension < dimensions; dimension++) {
                changed.override(row(resource, dimension), override);
            }
        });
        return changed;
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
        return network.classes().size();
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

    /** The number of a class, or -1. */
    public int classNumber(String id) {
        return classNumbers.getOrDefault(id, -1);
    }

    /** The number of a resource, or -1. */
    public int resourceNumber(String id) {
        return resourceNumbers.getOrDefault(id, -1);
    }

    public BookingClass bookingClass(int c) {
        return network.classes().get(c);
    }

    public String resourceId(int resource) {
        return network.resources().get(resource).id();
    }

    /** The resources of each of a class's routes. The arrays are shared: do not write to them. */
    public int[][] routes(int c) {
        return routes[c];
    }

    /** What one typical unit of a class takes of each resource on its route: 1, or its mean weight or volume. */
    public double size(int c, int dimension) {
        return sizes[c * dimensions + dimension];
    }

    /** The weight that is charged for: the actual weight, or the volume's equivalent if that is more. */
    public double chargeable(double weight, double volume) {
        return Math.max(weight, volume / network.volumePerWeight());
    }

    /** The chargeable weight of a typical unit of a class; 1 for passengers. */
    public double chargeable(int c) {
        return dimensions == 1 ? 1 : chargeable(size(c, 0), size(c, 1));
    }

    /** The fare of one typical unit. */
    public double fare(int c) {
        return bookingClass(c).fare() * chargeable(c);
    }

    /** The penalty for denying one typical unit. */
    public double penalty(int c) {
        return bookingClass(c).penalty() * chargeable(c);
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
