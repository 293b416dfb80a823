package io.bookgate.inventory.network;

import java.util.Arrays;

/** One of the routes of a class: the rows that it takes, and what a typical unit takes of them. */
public final class Route {
    private final int[] resources;
    private final int[] rows;
    private final int dimensions;
    private final double weight;
    private final double volume;

    Route(int[] resources, int dimensions, double weight, double volume) {
        this.resources = resources;
        this.dimensions = dimensions;
        this.weight = weight;
        this.volume = volume;
        rows = new int[resources.length * dimensions];
        Arrays.setAll(rows, i -> resources[i / dimensions] * dimensions + i % dimensions);
    }

    /** The array is shared: do not write to it. */
    public int[] resources() {
        return resources;
    }

    /** The array is shared: do not write to it. */
    public int[] rows() {
        return rows;
    }

    /** How many resources it takes. */
    public int length() {
        return resources.length;
    }

    /** What a typical unit pays, at a price for each row. */
    public double cost(double[] rowPrices) {
        return cost(rowPrices, weight, volume);
    }

    /** What a unit of this size pays. A row of which it takes nothing is free, whatever its price. */
    public double cost(double[] rowPrices, double ownWeight, double ownVolume) {
        double cost = 0;
        if (dimensions == 1 && ownWeight == 1) {
            // Solves spend much of their time here.
            for (int row : rows) {
                cost += rowPrices[row];
            }
            return cost;
        }
        for (int row : rows) {
            double size = isWeight(row) ? ownWeight : ownVolume;
            cost += size == 0 ? 0 : size * rowPrices[row];
        }
        return cost;
    }

    /** Adds a number of typical units to the loads of the route's rows. */
    public void add(double[] loads, double units) {
        add(loads, units * weight, units * volume);
    }

    public void add(double[] loads, double moreWeight, double moreVolume) {
        for (int row : rows) {
            loads[row] += isWeight(row) ? moreWeight : moreVolume;
        }
    }

    private boolean isWeight(int row) {
        return (row & (dimensions - 1)) == 0;
    }
}
