<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-module-flow</artifactId>
  <description>Turns a system of equations into a tuned oscillator module.</description>

  <dependencies>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-module-api</artifactId>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-dynamics</artifactId>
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

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
