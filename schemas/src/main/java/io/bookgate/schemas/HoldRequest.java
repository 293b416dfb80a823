package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/** The requests of a checkout: space is held while the customer pays, and the hold is then confirmed or given up. */
public sealed interface HoldRequest extends Request {

    /** Asks for what a booking would, and keeps the space and the fare for a time. */
    record Hold(
            @JsonUnwrapped Request.Book booking,
            @JsonProperty(defaultValue = Hold.USUAL_TEXT) Duration expiresIn) implements HoldRequest {
        private static final String USUAL_TEXT = "PT15M";
        public static final Duration USUAL = Duration.parse(USUAL_TEXT);

        public Hold {
            Require.hold(expiresIn, booking.force());
        }

        @Override
        public String type() {
            return "hold";
        }

        @Override
        public String network() {
            return booking.network();
        }

        @Override
        public String period() {
            return booking.period();
        }

        @Override
        public String id() {
            return booking.id();
        }

        @Override
        public List<Part> parts() {
            return booking.parts();
        }

        @Override
        public Stamp stamp() {
            return booking.stamp();
        }

        @Override
        public Hold withStamp(Stamp other) {
            return new Hold(booking.withStamp(other), expiresIn);
        }

        @Override
        public Hold withPeriods(UnaryOperator<String> replace) {
            return new Hold(booking.withPeriods(replace), expiresIn);
        }
    }

    /**
     * Turns a hold into a booking with the same id, without checking its price again.
     *
     * @param force confirm it even if sales have been stopped since the hold was granted
     */
    record Confirm(String network, String period, String id, boolean force, Stamp stamp) implements HoldRequest {
        public Confirm {
            Require.booking(network, period, id);
        }

        @Override
        public String type() {
            return "confirm";
        }

        @Override
        public Confirm withStamp(Stamp other) {
            return new Confirm(network, period, id, force, other);
        }

        @Override
        public Confirm withPeriods(UnaryOperator<String> replace) {
            return new Confirm(network, replace.apply(period), id, force, stamp);
        }
    }

    /**
     * Gives up a hold. Unlike a cancellation, this does not affect a hold that has been confirmed.
     *
     * @param expired true if the gate itself releases the hold because it has expired. A client's request cannot set
     *     this
     */
    record Release(String network, String period, String id, boolean expired, Stamp stamp) implements HoldRequest {
        public Release {
            Require.booking(network, period, id);
        }

        @Override
        public String type() {
            return expired ? "expire" : "release";
        }

        @Override
        public Release withStamp(Stamp other) {
            return new Release(network, period, id, expired, other);
        }

        @Override
        public Release withPeriods(UnaryOperator<String> replace) {
            return new Release(network, replace.apply(period), id, expired, stamp);
        }
    }
}
