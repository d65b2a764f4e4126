<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mixloc</groupId>
    <artifactId>mixloc-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mixloc-coordinator</artifactId>
  <description>A run from seeding to results, the simulator, the cluster, sweeps and the Java API.</description>

  <properties>
    <module.name>org.mixloc.coordinator</module.name>
    <!-- These tests are long, and run side by side; see junit-platform.properties. -->
    <test.jvms>1</test.jvms>
    <test.tier>4</test.tier>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mixloc</groupId>
      <artifactId>mixloc-node-actor</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-cluster-sharding-typed_2.13</artifactId>
      <exclusions>
        <!-- Only for replicated data that is kept on disk, and it brings native code. -->
        <exclusion>
          <groupId>org.lmdbjava</groupId>
          <artifactId>lmdbjava</artifactId>
        </exclusion>
      </exclusions>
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
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
