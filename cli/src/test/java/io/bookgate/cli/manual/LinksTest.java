package io.bookgate.cli.manual;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    private static final List<ManualPage> DOCS = ManualPage.in(ManualPage.ROOT.resolve("docs"), 3);
    private static final List<ManualPage> OTHERS = Stream.of(".", "deploy")
            .flatMap(folder -> ManualPage.in(ManualPage.ROOT.resolve(folder), 1).stream())
            .toList();

    @Test
    void everyLinkLeadsToAFileAndAHeadingThatExist() {
        assertThat(Stream.concat(DOCS.stream(), OTHERS.stream()).flatMap(LinksTest::broken))
                .isEmpty();
    }

    @Test
    void everyPageIsInTheContents() {
        ManualPage contents = ManualPage.read(ManualPage.ROOT.resolve("docs/README.md"));
        Set<Path> listed = contents.links().map(link -> target(contents, link)).collect(toSet());

        assertThat(DOCS.stream().map(page -> page.file().normalize()))
                .filteredOn(file -> !listed.contains(file))
                .containsExactly(contents.file().normalize());
    }

    @Test
    void aMissingFileAndAMissingHeadingAreFound(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.md"), """
                # What `load` does
                [good](#what-load-does), [also good](a.md), [bad](a.md#what-load-did), ![bad too](b.png)
                """);

        assertThat(broken(ManualPage.read(file))).containsExactly(file + ": a.md#what-load-did", file + ": b.png");
    }

    private static Stream<String> broken(ManualPage page) {
        return page.links().filter(link -> !resolves(page, link)).map(link -> page.file() + ": " + link);
    }

    private static boolean resolves(ManualPage page, String link) {
        Path target = target(page, link);
        int hash = link.indexOf('#');
        return Files.exists(target)
                && (hash < 0 || ManualPage.read(target).anchors().contains(link.substring(hash + 1)));
    }

    private static Path target(ManualPage page, String link) {
        String file = link.split("#", -1)[0];
        return (file.isEmpty() ? page.file() : page.file().resolveSibling(file)).normalize();
    }
}
