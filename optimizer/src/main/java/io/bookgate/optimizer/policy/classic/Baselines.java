package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.schemas.Restrictions;
import java.util.SplittableRandom;

/**
 * The published policies. Each takes any forecast, and gives controls that the gate can enforce.
 *
 * <p>Prices are for space that is used on the day. A booking pays them in proportion to its chance of showing up, out
 * of the part of its fare that will not be refunded. Weight and volume are separate resources, and plans take each
 * cargo class at its mean size, though the gate prices a booking at the size that it states. Up to 1,024 seats are
 * counted one by one, and more in groups. With no time known, a request is priced as if sales had just opened.
 */
public final class Baselines {
    private Baselines() {}

    /** Constant bid prices from the deterministic LP. */
    public static Restrictions dlp(Forecast forecast, long seed) {
        return Dlp.solve(forecast, ownSeed(seed));
    }

    /** The deterministic LP's value, which no policy's expected revenue exceeds. */
    public static double dlpBound(Forecast forecast) {
        return new DeterministicLp(forecast).revenue();
    }

    /** Bid prices by load and time, from Erdelyi and Topaloglu's decomposition. */
    public static Restrictions dpd(Forecast forecast, long seed) {
        return Dpd.solve(forecast, ownSeed(seed));
    }

    /** The decomposition of {@link #dpd} in one pass, on the deterministic LP's prices, as the paper runs it. */
    public static Restrictions dpdInOnePass(Forecast forecast) {
        return Dpd.inOnePass(forecast);
    }

    /** Bid prices by load and time, from Barz and Gartner's decomposition for air cargo. */
    public static Restrictions acdpd(Forecast forecast, long seed) {
        return Acdpd.solve(forecast, ownSeed(seed));
    }

    /** A virtual capacity and a constant bid price per resource, after Previgliano and Vulcano. */
    public static Restrictions vcbp(Forecast forecast, long seed, Effort effort) {
        return Vcbp.solve(forecast, ownSeed(seed), effort);
    }

    /** Belobaba's nested protection levels on each resource, as bid prices by load and time. */
    public static Restrictions emsrB(Forecast forecast) {
        return EmsrB.solve(forecast);
    }

    /** A policy must not be fitted to the very periods that a simulation with the same seed will score it on. */
    private static long ownSeed(long seed) {
        return new SplittableRandom(~seed).nextLong();
    }
}
