<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.clfgen</groupId>
    <artifactId>clfgen-samples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>clfgen-sample-machines</artifactId>
  <description>Machines as engineers write them, and a rig that compares laws on them.</description>

  <dependencies>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-runtime</artifactId>
    </dependency>
    <dependency>
      <!-- Only the comparison needs it, to generate each model under other laws. -->
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-simulate</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.clfgen</groupId>
        <artifactId>clfgen-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <!-- The phase needs naming only because the plugin is built in the same reactor. -->
            <phase>generate-sources</phase>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
