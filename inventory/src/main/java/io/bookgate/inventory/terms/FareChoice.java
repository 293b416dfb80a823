package io.bookgate.inventory.terms;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Part;
import java.util.Arrays;

/**
 * The class for a part that names a ladder.
 *
 * @param open false if no fare up to the part's {@code maxFare} is open. The part then has the highest class that it
 *     would pay for, whose reason for refusal is the one to give. If it would pay for none, it has the cheapest
 */
public record FareChoice(Part part, boolean open) {
    /** A part that names its class stays as it is. */
    public static FareChoice of(Part asked, Terms terms, Books books, double daysBefore) {
        Part.Choice choice = asked.choice();
        if (choice == null) {
            return new FareChoice(asked, true);
        }
        NetworkModel model = terms.model();
        int ladder = model.ladders().number(choice.ladder());
        int cheapest = terms.cheapestOpen(books, ladder, asked.quantity(), choice.maxFare(), daysBefore, new Claim());
        if (cheapest >= 0) {
            return new FareChoice(asked.chosen(model.bookingClass(cheapest)), true);
        }
        int[] classes = model.ladders().classes(ladder);
        int dearest = Arrays.stream(classes)
                .filter(c -> model.fare(c) <= choice.maxFare())
                .reduce(classes[0], (cheaper, c) -> c);
        return new FareChoice(asked.chosen(model.bookingClass(dearest)), false);
    }
}
