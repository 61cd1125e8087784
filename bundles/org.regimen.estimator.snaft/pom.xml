<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.regimen</groupId>
    <artifactId>regimen-bundles</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>..</relativePath>
  </parent>
  <artifactId>org.regimen.estimator.snaft</artifactId>
  <name>Regimen g-estimation</name>
  <properties>
    <test.compilers>${test.optimising}</test.compilers>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>org.regimen.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>org.regimen.testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
