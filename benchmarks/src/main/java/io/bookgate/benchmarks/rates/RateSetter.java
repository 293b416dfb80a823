package io.bookgate.benchmarks.rates;

/** Whoever posts a hotel's rates. */
interface RateSetter {
    /** The rates of {@link HotelMarket#nightsOnSale} nights, from that of {@code monday} on. */
    double[] rates(int monday, FrontDesk desk);
}
