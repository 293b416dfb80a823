package io.bookgate.schemas;

/** The names of one deployment's topics. */
public record Topics(String prefix) {
    public static final Topics DEFAULT = new Topics("bookgate");

    public Topics {
        if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new InputException("The topic prefix is " + Names.quote(prefix)
                    + ". Use up to 100 letters, digits and . _ - and start with a letter or a digit.");
        }
    }

    public String requests() {
        return prefix + ".requests";
    }

    public String decisions() {
        return prefix + ".decisions";
    }

    public String networks() {
        return prefix + ".networks";
    }

    public String limits() {
        return prefix + ".limits";
    }

    public String overrides() {
        return prefix + ".overrides";
    }

    public String demand() {
        return prefix + ".demand";
    }

    public String deadLetters() {
        return prefix + ".dead-letters";
    }
}
