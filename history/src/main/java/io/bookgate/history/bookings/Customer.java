package io.bookgate.history.bookings;

/**
 * A customer of a fare ladder, as a model has them.
 *
 * @param row the row that tells their party, and whether they cancel or show up
 * @param highest the most expensive class that they would buy
 * @param daysBefore exactly
 */
public record Customer(int row, int period, int highest, double daysBefore) {}
