package io.bookgate.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TableTest {
    private final Table table = new Table("classes")
            .text("class", "Class")
            .number("revenue", "Revenue", 0)
            .percent("gain", "Gain", 1)
            .row("flex, late", 1234567.5, -0.0001)
            .row("=1+1", -12, Double.NaN);

    @Test
    void aTableAlignsAndRoundsNumbers() {
        assertThat(printed(table, Format.TABLE).lines())
                .containsExactly(
                        "Class         Revenue  Gain", "flex, late  1,234,568  0.0%", "=1+1              -12     -");
    }

    @Test
    void csvKeepsNumbersAsNumbersAndFormulasAsText() {
        assertThat(printed(table, Format.CSV).lines())
                .containsExactly("class,revenue,gain", "\"flex, late\",1234567.5,-0.0001", "'=1+1,-12,");
    }

    @Test
    void jsonHoldsNullWhereANumberIsNotFinite() {
        assertThat(printed(table, Format.JSON)).isEqualToIgnoringWhitespace("""
                        {"classes": [{"class": "flex, late", "revenue": 1234567.5, "gain": -1.0E-4},
                                     {"class": "=1+1", "revenue": -12, "gain": null}]}""");
    }

    @Test
    void textCannotForgeALineOrMoveTheCursor() {
        Table hostile = new Table("t").text("id", "Id").row("a\nb\033[2J");
        assertThat(printed(hostile, Format.TABLE).lines()).containsExactly("Id", "a\ufffdb\ufffd[2J");
    }

    private static String printed(Table table, Format format) {
        StringWriter out = new StringWriter();
        table.print(format, new PrintWriter(out));
        return out.toString();
    }
}
