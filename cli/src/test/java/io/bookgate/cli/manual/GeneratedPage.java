package io.bookgate.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the reference whose opening is written by hand, and whose rest is written from the code. */
public final class GeneratedPage {
    private static final String REWRITE = "mvn -q -pl cli -am test -Dtest='*ReferenceTest'"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dbookgate.rewrite=true";

    private GeneratedPage() {}

    /** The first line of {@code generated} is the heading with which the generated part of the page begins. */
    public static void assertUpToDate(String name, String generated) throws IOException {
        Path file = ManualPage.ROOT.resolve("docs/reference").resolve(name);
        String page = Files.readString(file);
        String heading = generated.substring(0, generated.indexOf('\n') + 1);
        assertThat(page).as(name).contains(heading);
        String wanted = page.substring(0, page.indexOf(heading)) + generated;
        if (Boolean.getBoolean("bookgate.rewrite")) {
            Files.writeString(file, wanted);
        }

        assertThat(Files.readString(file))
                .withFailMessage("%s is out of date. Rewrite it with: %s", file, REWRITE)
                .isEqualTo(wanted);
    }
}
