package org.mixloc.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The actor systems that mixloc starts itself. An application's own settings do not apply. */
public final class ActorSystems {
  private ActorSystems() {}

  /** A system with no extensions: they would load the cluster's serializers, which takes long. */
  public static ActorSystem<Void> startLocal() {
    Config bare = ConfigFactory.parseString("pekko.library-extensions = []");
    return ActorSystem.create(Behaviors.empty(), "mixloc", bare.withFallback(settings()));
  }

  /** The settings that all of them share. */
  public static Config settings() {
    ClassLoader loader = ActorSystems.class.getClassLoader();
    return ConfigFactory.parseResources(loader, "mixloc-system.conf")
        .withFallback(ConfigFactory.defaultReference(loader));
  }
}
