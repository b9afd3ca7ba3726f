<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>acme</groupId>
  <artifactId>lofi</artifactId>
  <version>1.1.0</version>
  <description>A plugin with a module-info, built outside Isochron's own build as anyone's would be.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The lib folder of any Isochron: by default, of the one that this checkout's launcher has built. -->
    <isochron.lib>${project.basedir}/../../app/target/isochron/lib</isochron.lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>isochron</groupId>
      <artifactId>isochron-module-api</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>${isochron.lib}/isochron-module-api.jar</systemPath>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Isochron-Api>1</Isochron-Api>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
