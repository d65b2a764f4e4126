package org.mixloc.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;

/**
 * Turns the libraries' logs off, since a run says what matters itself; {@code MIXLOC_LOG=info}
 * sends them to standard error. This is code because an XML file would slow every start.
 */
public final class QuietLogging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    Level level = Level.toLevel(System.getenv("MIXLOC_LOG"), Level.OFF);
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(level);
    if (level.toInt() != Level.OFF_INT) {
      PatternLayoutEncoder encoder = new PatternLayoutEncoder();
      encoder.setContext(loggers);
      encoder.setPattern("%d{HH:mm:ss.SSS} %-5level %logger{30} %msg%n");
      encoder.start();
      ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
      appender.setContext(loggers);
      appender.setTarget("System.err");
      appender.setEncoder(encoder);
      appender.start();
      root.addAppender(appender);
    }
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
