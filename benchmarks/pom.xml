<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-benchmarks</artifactId>
  <description>Whole-patch benchmarks, each beside its peer.</description>

  <properties>
    <!-- javac's release option hides the internal supertypes of jdk.incubator.vector. -->
    <maven.compiler.release />
  </properties>

  <dependencies>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-app</artifactId>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-modules-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-modules-nonlinear</artifactId>
    </dependency>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
