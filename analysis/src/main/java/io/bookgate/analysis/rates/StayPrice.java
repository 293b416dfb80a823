package io.bookgate.analysis.rates;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The price to ask for a stay and the least to take, or why it cannot be had.
 *
 * @param minTotal the least total that would be accepted; null if none would
 * @param rates for one room, by night: the recommended rates, raised where together they fall short of {@code
 *     minTotal}. It is empty if the stay cannot be had
 * @param total the price to ask for all rooms and nights; null if the stay cannot be had
 * @param roomsThatFit on a refusal for want of room, how many could be had for all those nights
 */
public record StayPrice(
        boolean available,
        String roomType,
        @Nullable Number minTotal,
        List<Number> rates,
        @Nullable Number total,
        @JsonInclude(NON_NULL) @Nullable String reason,
        @JsonInclude(NON_NULL) @Nullable String detail,
        @JsonInclude(NON_NULL) @Nullable Integer roomsThatFit) {}
