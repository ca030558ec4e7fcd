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

  <artifactId>clfgen-benchmarks</artifactId>
  <description>Times the generated step. The build only compiles and tests this; ./run measures.</description>

  <dependencies>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-sample-paper</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-sample-machines</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.clfgen</groupId>
          <artifactId>clfgen-simulate</artifactId>
        </exclusion>
      </exclusions>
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
