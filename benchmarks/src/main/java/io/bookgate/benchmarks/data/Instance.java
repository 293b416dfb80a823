package io.bookgate.benchmarks.data;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Network;

/** A test network, with the line of the data that gives its settings and its reference figures. */
public record Instance(String name, Network network, DataRow row) {
    /** The instance's true demand. */
    public Forecast forecast() {
        return Forecast.stated(new NetworkModel(network));
    }
}
