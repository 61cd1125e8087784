<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>@id@</artifactId>
  <version>1.0.0</version>
  <properties>
    <!-- The sdk folder of an installed Regimen. Elsewhere, pass -Dregimen.sdk=FULL_PATH. -->
    <regimen.sdk>@sdk@</regimen.sdk>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>regimen-api</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>${regimen.sdk}/regimen-api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.regimen</groupId>
      <artifactId>regimen-testing</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>${regimen.sdk}/regimen-testing.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <!-- Writes the manifest that makes the jar a plug-in, and copies in the libraries it uses. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <configuration>
          <bnd>
            Bundle-SymbolicName: ${project.artifactId};singleton:=true
            Import-Package: org.regimen.workbench.*;resolution:=optional, org.regimen.*, *;resolution:=optional
            -conditionalpackage: !org.regimen.*, !org.osgi.*, !org.eclipse.*, *
            -noimportjava: true
          </bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
