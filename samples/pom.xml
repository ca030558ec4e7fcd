<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.clfgen</groupId>
    <artifactId>clfgen-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>clfgen-samples</artifactId>
  <description>Projects that use the plugin, and the benchmarks.</description>
  <packaging>pom</packaging>

  <modules>
    <module>paper</module>
    <module>servo</module>
    <module>machines</module>
    <module>guarantees</module>
    <module>benchmarks</module>
  </modules>
</project>
