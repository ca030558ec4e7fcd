<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.clfgen</groupId>
    <artifactId>clfgen-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>clfgen-compatibility</artifactId>
  <description>Holds the API, the numbers and the snapshots of each release against today's code.</description>

  <properties>
    <!-- The newest folder in releases/. It was itself held against the one before. -->
    <latest.release>0.1.0</latest.release>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clfgen</groupId>
      <artifactId>clfgen-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <!-- This jar holds the promised types alone, so every other class counts as an addition. -->
          <oldVersion>
            <file>
              <path>${project.basedir}/releases/${latest.release}/api.jar</path>
            </file>
          </oldVersion>
          <newVersions>
            <dependency>
              <groupId>org.clfgen</groupId>
              <artifactId>clfgen-runtime</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>org.clfgen</groupId>
              <artifactId>clfgen-core</artifactId>
              <version>${project.version}</version>
            </dependency>
          </newVersions>
          <parameter>
            <accessModifier>protected</accessModifier>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
            <ignoreMissingNewVersion>false</ignoreMissingNewVersion>
            <skipHtmlReport>true</skipHtmlReport>
            <skipMarkdownReport>true</skipMarkdownReport>
            <skipXmlReport>true</skipXmlReport>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
