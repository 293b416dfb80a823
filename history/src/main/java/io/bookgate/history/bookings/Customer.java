package io.bookgate.history.bookings;

/**
 * A modelled customer of a fare ladder.
 *
 * @param row the row that gives their party's size, and whether they cancel or show up
 * @param highest the most expensive class that they would buy
 * @param daysBefore the exact time left when they ask
 */
public record Customer(int row, int period, int highest, double daysBefore) {}
