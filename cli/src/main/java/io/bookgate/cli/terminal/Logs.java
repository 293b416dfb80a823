package io.bookgate.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;

/**
 * Sets up Logback in code, which starts far sooner than from XML. Logs go to stderr, one line each: Bookgate's warnings
 * by default, and nothing from Kafka, whose clients report every retry. {@code -Dlogback.configurationFile} replaces
 * all of this.
 */
public final class Logs extends ContextAwareBase implements Configurator {
    private static final String OURS = "io.bookgate";

    private static volatile boolean verbose;
    private static volatile boolean json;

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        Stderr stderr = new Stderr();
        stderr.setContext(loggers);
        stderr.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(stderr);
        root.setLevel(Level.OFF);
        loggers.getLogger(OURS).setLevel(Level.WARN);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Logs what the libraries do too, with stack traces. */
    public static void verbose(boolean on) {
        if (on) {
            level(Logger.ROOT_LOGGER_NAME, Level.INFO);
            level(OURS, Level.DEBUG);
        }
        verbose = on;
    }

    public static boolean isVerbose() {
        return verbose;
    }

    public static boolean isJson() {
        return json;
    }

    /** Turns on Bookgate's INFO messages as well as its warnings, as text or as one JSON object per line. */
    public static void asService(boolean asJson) {
        json = asJson;
        if (!verbose) {
            level(OURS, Level.INFO);
        }
    }

    private static void level(String name, Level level) {
        if (System.getProperty("logback.configurationFile") == null
                && LoggerFactory.getLogger(name) instanceof Logger logger) {
            logger.setLevel(level);
        }
    }

    static String asText(ILoggingEvent event) {
        String line = event.getInstant().truncatedTo(ChronoUnit.MILLIS) + " " + event.getLevel() + " "
                + (event.getLoggerName().startsWith(OURS) ? "" : event.getLoggerName() + ": ");
        String message = String.valueOf(event.getFormattedMessage());
        IThrowableProxy thrown = event.getThrowableProxy();
        if (verbose) {
            return line + message + (thrown == null ? "" : "\n" + ThrowableProxyUtil.asString(thrown));
        }
        while (thrown != null && thrown.getCause() != null) {
            thrown = thrown.getCause();
        }
        String cause = thrown == null ? "" : " (" + thrown.getClassName() + ": " + thrown.getMessage() + ")";
        return line + Table.printable(message + cause);
    }

    static String asJson(ILoggingEvent event) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("time", event.getInstant().truncatedTo(ChronoUnit.MILLIS).toString());
        fields.put("level", event.getLevel().toString());
        fields.put("logger", event.getLoggerName());
        fields.put("thread", event.getThreadName());
        fields.put("message", event.getFormattedMessage());
        if (event.getThrowableProxy() != null) {
            fields.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return JsonOutput.line(fields);
    }

    private static final class Stderr extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            System.err.writeBytes(((json ? asJson(event) : asText(event)) + "\n").getBytes(UTF_8));
        }
    }
}
