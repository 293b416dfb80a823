package io.bookgate.schemas.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.text.TextDecoder;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Turns YAML or JSON into a tree whose scalars are all text, as typed. The field decides what a scalar means,
 * so the ids {@code NO}, {@code 007} and {@code 18:30} never become a boolean, an octal or a sexagesimal number.
 */
final class NetworkSyntax {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    // SnakeYAML's time is quadratic in the length of one token.
    private static final int YAML_LINE = 100_000;

    // A few bytes of text make a value that takes 100 bytes of heap, so limiting the text's size is not enough.
    static final int VALUES = 300_000;
    private static final int YAML_NODES = 150_000;

    private int valuesLeft = VALUES;

    private NetworkSyntax() {}

    static ObjectNode fields(byte[] content) {
        JsonNode tree = parse(content);
        if (tree instanceof ObjectNode fields) {
            return fields;
        }
        throw new InputException((tree.isNull() ? "this is empty" : "this is not a network")
                + ". A network has the fields id, resources and classes.");
    }

    private static JsonNode parse(byte[] content) {
        if (content.length > Bounds.DOCUMENT_BYTES) {
            throw new InputException("the network is larger than " + Bounds.DOCUMENT_BYTES
                    + " bytes. Check that this is the network file, or split the network.");
        }
        String text = TextDecoder.decode(content);
        String start = text.stripLeading();
        if (!start.startsWith("{") && !start.startsWith("//") && !start.startsWith("/*")) {
            return yaml(text);
        }
        try {
            return json(text);
        } catch (InputException notJson) {
            try {
                // What starts with a quoted key was meant as JSON; anything else may be a YAML flow mapping.
                if (start.substring(1).stripLeading().startsWith("\"")) {
                    throw notJson;
                }
                return yaml(text);
            } catch (InputException notYaml) {
                throw notJson;
            }
        }
    }

    private static JsonNode json(String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonNode tree = parser.nextToken() == null ? NODES.nullNode() : new NetworkSyntax().value(parser, 0);
            if (parser.nextToken() != null) {
                throw new InputException(at(parser.currentTokenLocation())
                        + "more follows the network's closing brace. Keep one network in a file.");
            }
            return tree;
        } catch (JsonEOFException e) {
            throw new InputException("the JSON ends too early. Check for a missing }, ] or quote.", e);
        } catch (JsonProcessingException e) {
            String where = e.getLocation() == null ? "" : at(e.getLocation());
            throw new InputException(where + "this is not valid JSON: " + firstLine(e.getOriginalMessage()) + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonNode value(JsonParser parser, int depth) throws IOException {
        count(parser.currentToken().isStructStart(), depth);
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            ObjectNode object = NODES.objectNode();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                if (object.has(key)) {
                    throw twice(parser.currentTokenLocation().getLineNr(), key);
                }
                parser.nextToken();
                object.set(key, value(parser, depth + 1));
            }
            return object;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            ArrayNode array = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(value(parser, depth + 1));
            }
            return array;
        }
        return parser.currentToken() == JsonToken.VALUE_NULL ? NODES.nullNode() : NODES.textNode(parser.getText());
    }

    private static JsonNode yaml(String text) {
        if (text.lines().anyMatch(line -> line.length() > YAML_LINE)) {
            throw new InputException("a line is longer than " + YAML_LINE + " characters. Break it, or use JSON.");
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Bounds.DOCUMENT_BYTES);
        options.setNestingDepthLimit(Bounds.NESTING);
        // Aliases are bounded by what they expand to, not by their number.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options) {
                private int nodes;

                @Override
                public Event getEvent() {
                    Event event = super.getEvent();
                    if (event instanceof NodeEvent && ++nodes > YAML_NODES) {
                        throw new InputException(
                                "the YAML has more than " + YAML_NODES + " names and values. Use JSON.");
                    }
                    return event;
                }
            };
            Node root = new Composer(parser, new Resolver(), options).getSingleNode();
            return root == null ? NODES.nullNode() : new NetworkSyntax().expand(root, 0);
        } catch (MarkedYAMLException e) {
            String problem = firstLine(String.valueOf(e.getProblem()));
            String where = e.getProblemMark() == null
                    ? ""
                    : "line " + (e.getProblemMark().getLine() + 1) + ", column "
                            + (e.getProblemMark().getColumn() + 1) + ": ";
            throw new InputException(where + "this is not valid YAML: " + problem + ". " + remedy(problem, text), e);
        } catch (YAMLException e) {
            throw new InputException(
                    "this is not valid YAML: " + firstLine(String.valueOf(e.getMessage()))
                            + ". A network file is plain text, in YAML or JSON. Save it as UTF-8.",
                    e);
        }
    }

    private static String remedy(String problem, String text) {
        int noBreak = text.indexOf('\u00a0');
        if (noBreak >= 0) {
            long line = text.substring(0, noBreak + 1).lines().count();
            return "Line " + line + " has a no-break space, as text pasted from a page may. Type a plain space.";
        }
        if (problem.contains("TAB")) {
            return "Indent with spaces.";
        }
        return problem.contains("another document")
                ? "Keep one network in a file."
                : "Check the indentation and the brackets, and put quotes around text that holds : # , [ ] { or }.";
    }

    private JsonNode expand(Node node, int depth) {
        count(!(node instanceof ScalarNode), depth);
        if (node instanceof MappingNode mapping) {
            return expandMapping(mapping, depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = NODES.arrayNode();
            sequence.getValue().forEach(item -> array.add(expand(item, depth + 1)));
            return array;
        }
        return node.getTag().equals(Tag.NULL) ? NODES.nullNode() : NODES.textNode(((ScalarNode) node).getValue());
    }

    private ObjectNode expandMapping(MappingNode mapping, int depth) {
        ObjectNode object = NODES.objectNode();
        List<JsonNode> merged = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            int line = entry.getKeyNode().getStartMark().getLine() + 1;
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw new InputException(
                        "line " + line + ": a field's name is expected here, but this is a list or a mapping.");
            }
            JsonNode value = expand(entry.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                for (JsonNode source : value.isArray() ? value : List.of(value)) {
                    if (!source.isObject()) {
                        throw new InputException("line " + line + ": << takes a mapping, as in <<: *defaults.");
                    }
                    merged.add(source);
                }
            } else if (object.has(key.getValue())) {
                throw twice(line, key.getValue());
            } else {
                object.set(key.getValue(), value);
            }
        }
        // A field that is explicitly null also takes precedence over the merged value.
        merged.forEach(source -> source.forEachEntry(object::putIfAbsent));
        return object;
    }

    private void count(boolean container, int depth) {
        valuesLeft -= container ? 2 : 1;
        if (valuesLeft < 0) {
            throw new InputException("the network has more than " + VALUES + " values, with any aliases expanded."
                    + " Shorten its profiles, or split it.");
        }
        if (depth > Bounds.NESTING) {
            throw new InputException("values are nested more than " + Bounds.NESTING + " deep. A network needs 5.");
        }
    }

    private static InputException twice(int line, String key) {
        return new InputException("line " + line + ": " + Names.quote(key) + " is given twice. Keep one of them.");
    }

    private static String at(JsonLocation location) {
        return "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }

    private static String firstLine(String message) {
        String line = message.lines().findFirst().orElse("").replaceAll("\\p{Cntrl}", " ");
        line = line.replaceAll(" \\((for|start marker) .*", "");
        return line.length() > 160 ? line.substring(0, 160) + "…" : line;
    }
}
