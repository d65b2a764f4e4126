<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mixloc</groupId>
    <artifactId>mixloc-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mixloc-node-actor</artifactId>
  <description>One node's protocol, the actor around it, and the links between nodes.</description>

  <properties>
    <module.name>org.mixloc.node</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mixloc</groupId>
      <artifactId>mixloc-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-typed_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
