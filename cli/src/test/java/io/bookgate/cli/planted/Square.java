package io.bookgate.cli.planted;

/** The one {@link Shape}. */
public record Square() implements Shape {
    @Override
    public Square bounds() {
        return this;
    }
}
