<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.clfgen.it</groupId>
    <artifactId>setup</artifactId>
    <version>1</version>
    <relativePath>../setup</relativePath>
  </parent>
  <artifactId>c</artifactId>
  <properties>
    <clfgen.sourceDirectory>${project.basedir}/../setup/models</clfgen.sourceDirectory>
  </properties>
</project>
