package io.bookgate.schemas;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The requests of a network that sells stays. A stay is identified by its id alone. */
public sealed interface StayRequest extends Request {
    /** The placeholder period of these requests and their decisions. Readers of decisions require a period. */
    String PERIOD = "stays";

    /** Whether a request or a decision of this type is one of these. */
    static boolean includes(String type) {
        return type.equals("stay") || type.startsWith("stay-");
    }

    @Override
    String id();

    @Override
    default String period() {
        return PERIOD;
    }

    @Override
    default Request withPeriods(UnaryOperator<String> replace) {
        return this;
    }

    /**
     * What a request says about a stay, written as fields of the request itself. A null field takes its default in a
     * booking, and is left unchanged in an amendment.
     *
     * @param rate for one room and one night
     * @param total in place of {@code rate}, for the whole stay
     * @param rates in place of either, for one room on each night; empty if not given
     */
    record Details(
            @Nullable String roomType,
            @Nullable LocalDate arrival,
            @Nullable Integer nights,
            @Nullable Integer rooms,
            @Nullable Double rate,
            @Nullable Double total,
            List<Double> rates) {

        public static final Details NONE = new Details(null, null, null, null, null, null, List.of());

        public Details {
            Require.text("roomType", roomType);
            Require.year("arrival", arrival);
            Require.between("nights", requireNonNullElse(nights, 1), 1, Bounds.NIGHTS);
            Require.between("rooms", requireNonNullElse(rooms, 1), 1, Bounds.QUANTITY);
            Require.between("rate", requireNonNullElse(rate, 0.0), 0, Bounds.RATE);
            Require.amount("total", total);
            Require.count("rates", rates.size(), 0, Bounds.NIGHTS);
            rates = List.copyOf(rates);
            for (int night = 0; night < rates.size(); night++) {
                Require.between("rates[" + night + "]", rates.get(night), 0, Bounds.RATE);
            }
            if (rate != null && total != null) {
                throw new InputException("rate and total are both given. Give one of them.");
            }
            if (!rates.isEmpty() && (rate != null || total != null)) {
                throw new InputException(
                        "rates and " + (rate != null ? "rate" : "total") + " are both given. Give one of them.");
            }
            if (nights != null) {
                checkRates(rates, nights);
            }
        }

        /** Refuses rates, if any are given, that are not one for each night. */
        public static void checkRates(List<Double> rates, int nights) {
            if (!rates.isEmpty() && rates.size() != nights) {
                throw new InputException("rates has " + rates.size() + (rates.size() == 1 ? " entry" : " entries")
                        + ", and nights is " + nights + ". Give one rate for each night.");
            }
        }

        /** The stay that a new booking asks for. With no price, it is at the type's rate. */
        public Stay stay(Stays.RoomType type) {
            LocalDate first = requireNonNull(arrival);
            int length = requireNonNull(nights);
            int count = requireNonNullElse(rooms, 1);
            if (!rates.isEmpty()) {
                return Stay.atRates(type.id(), first, count, rates);
            }
            return total != null
                    ? Stay.atTotal(type.id(), first, length, count, total)
                    : Stay.atRate(type.id(), first, length, count, requireNonNullElse(rate, type.rate()));
        }

        /** The details of a whole stay. The price is given as a total, unless the nights have different rates. */
        public static Details of(Stay stay) {
            return new Details(
                    stay.roomType(),
                    stay.arrival(),
                    stay.nights(),
                    stay.rooms(),
                    null,
                    stay.rates().isEmpty() ? stay.total() : null,
                    stay.rates());
        }
    }

    /**
     * Asks for all nights of a stay, or none.
     *
     * @param expiresIn makes it a hold
     */
    @JsonPropertyOrder({"network", "id", "details", "expiresIn"})
    record Book(
            String network,
            String id,
            @JsonUnwrapped Details details,
            boolean force,
            @Nullable Duration expiresIn,
            Stamp stamp)
            implements StayRequest {
        public Book {
            Require.booking(network, PERIOD, id);
            if (details.arrival() == null || details.nights() == null) {
                throw new InputException((details.arrival() == null ? "arrival" : "nights") + " is missing. Add it.");
            }
            if (expiresIn != null) {
                Require.hold(expiresIn, force);
            }
        }

        /** A plain booking. */
        public static StayRequest.Book of(String network, String id, Stay stay) {
            return new StayRequest.Book(network, id, Details.of(stay), false, null, Stamp.NONE);
        }

        @Override
        public String type() {
            return "stay";
        }

        @Override
        public StayRequest.Book withStamp(Stamp other) {
            return new StayRequest.Book(network, id, details, force, expiresIn, other);
        }
    }

    /** Changes a stay, whole or not at all. Nights that are past stay as they were. */
    record Amend(
            String network,
            String id,
            String changeId,
            @JsonUnwrapped Details details,
            boolean force,
            Stamp stamp) implements StayRequest {
        public Amend {
            Require.booking(network, PERIOD, id);
            Require.text("changeId", changeId);
            if (details.equals(Details.NONE)) {
                throw new InputException(
                        "roomType, arrival, nights, rooms, rate, rates and total are all missing. Give the ones that change.");
            }
        }

        @Override
        public String type() {
            return "stay-amend";
        }

        @Override
        public StayRequest.Amend withStamp(Stamp other) {
            return new StayRequest.Amend(network, id, changeId, details, force, other);
        }
    }

    /** Gives back the nights of a stay or a hold that are not past. */
    record Cancel(String network, String id, boolean force, Stamp stamp) implements StayRequest {
        public Cancel {
            Require.booking(network, PERIOD, id);
        }

        @Override
        public String type() {
            return "stay-cancel";
        }

        @Override
        public StayRequest.Cancel withStamp(Stamp other) {
            return new StayRequest.Cancel(network, id, force, other);
        }
    }

    /** Turns a hold into a stay with the same id, without judging it again. */
    record Confirm(String network, String id, boolean force, Stamp stamp) implements StayRequest {
        public Confirm {
            Require.booking(network, PERIOD, id);
        }

        @Override
        public String type() {
            return "stay-confirm";
        }

        @Override
        public StayRequest.Confirm withStamp(Stamp other) {
            return new StayRequest.Confirm(network, id, force, other);
        }
    }

    /** Reports that the guest did not come. The stay keeps its first night and those that are past, and frees the others. */
    record NoShow(String network, String id, Stamp stamp) implements StayRequest {
        public NoShow {
            Require.booking(network, PERIOD, id);
        }

        @Override
        public String type() {
            return "stay-no-show";
        }

        @Override
        public StayRequest.NoShow withStamp(Stamp other) {
            return new StayRequest.NoShow(network, id, other);
        }
    }
}
