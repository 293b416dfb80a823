package io.bookgate.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class LineChartTest {
    private static LineChart chart() {
        return new LineChart("Revenue", List.of("1", "2", "3"), Figures::whole);
    }

    @Test
    void theAxisTakesInZeroUnlessToldOtherwise() {
        double[] values = {1_000, 1_020, 1_050};
        assertThat(chart().line("a", values).grid())
                .extracting(LineChart.GridLine::text)
                .containsExactly("0", "500", "1,000", "1,500");
        assertThat(chart().withoutZero().line("a", values).grid())
                .extracting(LineChart.GridLine::text)
                .containsExactly("1,000", "1,010", "1,020", "1,030", "1,040", "1,050");
    }

    @Test
    void panelsAreWellFormedAndKeepNamesAsText() throws Exception {
        String name = "<b>K = 4 & \"more\"";
        LineChart chart = chart().line(name, new double[] {0, Double.NaN, 5});
        String svg = LineChart.sideBySide(
                "<", new LineChart.Panel(chart, "iteration"), new LineChart.Panel(chart(), "class"));
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName("text");
        assertThat(IntStream.range(0, texts.getLength())
                        .mapToObj(i -> texts.item(i).getTextContent()))
                .contains(name, "iteration", "class");
        assertThat(svg).contains("d=\"M48.0 214.0h0M510.0 10.0h0\"").doesNotContain("NaN");
    }
}
