package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import java.util.function.IntToDoubleFunction;

/** Sums over the rows of a route. */
final class Routes {
    private Routes() {}

    /** What the space of one typical unit of a class costs on a route, at a price per unit of each row. */
    static double price(NetworkModel model, int c, int route, IntToDoubleFunction rowPrice) {
        double price = 0;
        for (int resource : model.routes(c)[route]) {
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                price += model.size(c, dimension) * rowPrice.applyAsDouble(model.row(resource, dimension));
            }
        }
        return price;
    }
}
