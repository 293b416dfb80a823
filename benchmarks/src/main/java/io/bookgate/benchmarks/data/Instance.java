package io.bookgate.benchmarks.data;

import io.bookgate.optimizer.demand.Forecast;
import io.bookgate.optimizer.model.Model;
import io.bookgate.schemas.Network;

/** A test network, with the line of the data that gives its settings and its reference figures. */
public record Instance(String name, Network network, Row row) {
    /** The instance's true demand. */
    public Forecast forecast() {
        return Forecast.stated(new Model(network));
    }
}
