package io.bookgate.optimizer.forecast;

/**
 * How a market's customers choose among a day's departures and ladders: a nested logit with one nest.
 *
 * <p>A ladder's forecast gives what it sells when all the alternatives move their fares together. Its <em>appeal</em>
 * is what it sells at its usual fare. Customers divide among the alternatives in proportion to each one's
 * {@link #attraction}. The higher the closeness, the more steeply attraction falls as the fare rises.
 *
 * @param closeness from 0, where nobody moves, to nearly 1, where they are one product
 * @param usualRank the ladder's fare at which its appeal is measured
 */
public record Choice(double closeness, int usualRank) {
    /**
     * The closeness that is assumed when nothing is known. Treating close departures as unrelated costs far more than
     * the reverse mistake.
     */
    public static final double USUAL_CLOSENESS = 0.6;

    public static final Choice NONE = new Choice(0, 0);

    /**
     * The attraction of an alternative that would sell {@code willing} units at its fare if all alternatives moved
     * their fares together.
     */
    public double attraction(double appeal, double willing) {
        return appeal > 0 ? appeal * Math.pow(willing / appeal, 1 / (1 - closeness)) : 0;
    }

    /**
     * The sales per unit of attraction, given the total attraction of the open alternatives and the total appeal of all
     * alternatives.
     */
    public double sales(double attractions, double appeals) {
        return attractions > 0 ? Math.pow(attractions / appeals, -closeness) : 0;
    }
}
