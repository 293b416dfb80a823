package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** For each row, the routes that take some of it. */
final class Users {
    /**
     * One route of one class.
     *
     * @param size what a unit takes of the row
     * @param expectedSize the same, if the class is shared evenly among its routes
     */
    record User(int c, int route, double size, double expectedSize) {}

    private final List<List<User>> byRow = new ArrayList<>();

    private final NetworkModel model;

    Users(NetworkModel model) {
        this.model = model;
        for (int row = 0; row < model.rows(); row++) {
            byRow.add(new ArrayList<>());
        }
        for (int c = 0; c < model.classes(); c++) {
            int[][] routes = model.routes(c);
            for (int route = 0; route < routes.length; route++) {
                for (int resource : routes[route]) {
                    for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                        double size = model.size(c, dimension);
                        if (size > 0) {
                            byRow.get(model.row(resource, dimension))
                                    .add(new User(c, route, size, size / routes.length));
                        }
                    }
                }
            }
        }
    }

    List<User> of(int row) {
        return byRow.get(row);
    }

    /** The rows that a row's classes may take, itself among them. */
    int[] neighbours(int row) {
        return of(row).stream()
                .flatMap(user -> Arrays.stream(model.routes(user.c())))
                .flatMapToInt(Arrays::stream)
                .distinct()
                .flatMap(resource -> IntStream.range(model.row(resource, 0), model.row(resource + 1, 0)))
                .toArray();
    }

    /**
     * For each user of a row, the share of its surplus over the prices that counts for this row. Rows that carry the same
     * bookings fill together, so when one is dear the others are too, and each must react by its share alone.
     *
     * @param coupling 1 to allow for that, or 0 to take the rows as independent
     */
    double[] shares(int row, double[] units, double coupling) {
        double[] together = new double[model.resources()];
        double all = 0;
        for (User user : of(row)) {
            double variance = units[user.c()] * user.expectedSize() * user.size();
            all += variance;
            for (int resource : model.routes(user.c())[user.route()]) {
                together[resource] += variance;
            }
        }
        double[] shares = new double[of(row).size()];
        for (int u = 0; u < shares.length; u++) {
            double rows = 0;
            for (int resource : model.routes(of(row).get(u).c())[of(row).get(u).route()]) {
                rows += model.dimensions() * together[resource] / all;
            }
            shares[u] = 1 / (1 + coupling * (rows - 1));
        }
        return shares;
    }

    /** The mean of something over a row's load, given the units of each class; 1 if there is none. */
    double mean(int row, double[] units, IntToDoubleFunction ofClass) {
        double load = 0;
        double sum = 0;
        for (User user : of(row)) {
            load += units[user.c()] * user.expectedSize();
            sum += units[user.c()] * user.expectedSize() * ofClass.applyAsDouble(user.c());
        }
        return load > 0 ? sum / load : 1;
    }
}
