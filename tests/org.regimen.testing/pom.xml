<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.regimen</groupId>
    <artifactId>regimen-bundles</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../bundles</relativePath>
  </parent>
  <artifactId>org.regimen.testing</artifactId>
  <name>Regimen test support</name>
  <description>Not a bundle: it runs on a test class path.</description>
  <properties>
    <bnd.skip>true</bnd.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>org.regimen.sdk</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>org.regimen.simulation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration combine.self="override"/>
      </plugin>
    </plugins>
  </build>
</project>
