package org.mixloc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.mixloc.api.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mixloc certificates}. */
@Command(
    name = "certificates",
    description = "Make the certificates for a cluster's mutual TLS.",
    footer = {
      "",
      "Examples:",
      "  mixloc certificates --out certs",
      "  mixloc certificates --out certs --hosts head,10.0.0.6,10.0.0.7"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CertificatesCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Option(
      names = "--hosts",
      split = ",",
      paramLabel = "HOST",
      description = "Make them valid only for JVMs that are dialled as one of these. Default: any.")
  private List<String> hosts = List.of();

  @Override
  public Integer call() {
    Cluster.writeCertificates(out, hosts);
    new Terminal(command)
        .result(
            "Wrote ca.crt, tls.crt and tls.key to "
                + out
                + ". Give every JVM a copy, with --tls; whoever has tls.key can join.");
    return 0;
  }
}
