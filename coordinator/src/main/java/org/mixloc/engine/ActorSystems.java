package org.mixloc.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The actor systems that mixloc starts itself. An application's own settings do not apply. */
public final class ActorSystems {
  /** Named, since a thread's own loader need not see mixloc: not under Spring Boot, nor Maven. */
  private static final ClassLoader LOADER = ActorSystems.class.getClassLoader();

  private ActorSystems() {}

  /** A system with no extensions: they would load the cluster's serializers, which takes long. */
  public static ActorSystem<Void> startLocal() {
    Config bare = ConfigFactory.parseString("pekko.library-extensions = []");
    return ActorSystem.create(Behaviors.empty(), "mixloc", setup(bare));
  }

  /** These settings, on top of those that all of mixloc's systems share. */
  public static ActorSystemSetup setup(Config own) {
    Config all =
        own.withFallback(ConfigFactory.parseResources(LOADER, "mixloc-system.conf"))
            .withFallback(ConfigFactory.defaultReference(LOADER));
    return ActorSystemSetup.create(BootstrapSetup.create(all).withClassloader(LOADER));
  }
}
