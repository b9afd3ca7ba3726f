<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-modules-nonlinear</artifactId>
  <description>Limit cycles, chaotic flows, coupled phases, loops and circle maps.</description>

  <dependencies>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-module-flow</artifactId>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-modules-classic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
