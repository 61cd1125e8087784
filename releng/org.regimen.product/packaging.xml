<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds to a product what p2 does not install. Maven calls it with the product's folder as home. -->
<project name="packaging" basedir=".">
  <dirname property="here" file="${ant.file.packaging}"/>
  <property name="root" location="${here}/../.."/>

  <target name="complete" depends="sdk,notices"/>

  <target name="notices">
    <copy file="${root}/LICENSE" todir="${home}"/>
    <exec executable="${java.home}/bin/java" failonerror="true">
      <arg value="-XX:TieredStopAtLevel=1"/>
      <arg file="${here}/Notices.java"/>
      <arg file="${here}/licences"/>
      <arg file="${home}"/>
    </exec>
  </target>

  <!-- Where there is a workbench, the package that extends it is part of the API. -->
  <target name="sdk">
    <property name="batch" location="${home}"/>
    <condition property="absent" value="org.regimen.workbench/**" else="none">
      <equals arg1="${batch}" arg2="${home}"/>
    </condition>
    <property name="sdk" location="${home}/sdk"/>
    <property name="work" location="target/sdk"/>
    <delete dir="${sdk}"/>
    <delete dir="${work}"/>
    <mkdir dir="${sdk}"/>
    <mkdir dir="${batch}/sdk"/>

    <!-- From these versions bnd works out which API a plug-in needs. -->
    <loadresource property="exports">
      <concat fixlastline="true">
        <fileset dir="${root}/bundles" includes="*/bnd.bnd" excludes="${absent}"/>
      </concat>
      <filterchain>
        <tokenfilter delimoutput=",">
          <stringtokenizer delims=", &#10;\"/>
          <containsregex pattern="^org\.regimen\.[a-z.]+;version=[1-9][0-9.]*$"/>
        </tokenfilter>
        <tokenfilter>
          <replaceregex pattern=",$" replace=""/>
        </tokenfilter>
      </filterchain>
    </loadresource>
    <jar destfile="${sdk}/regimen-api.jar">
      <restrict>
        <archives>
          <zips>
            <fileset dir="${home}/plugins" includes="org.regimen.*.jar"/>
          </zips>
        </archives>
        <name regex="^org/regimen/(api|api/model|data|formula|stats|weights|workbench/extension)/[^/]+\.class$" handledirsep="true"/>
      </restrict>
      <manifest>
        <attribute name="Bundle-ManifestVersion" value="2"/>
        <attribute name="Bundle-SymbolicName" value="org.regimen.sdk.api"/>
        <attribute name="Export-Package" value="${exports}"/>
      </manifest>
    </jar>

    <!-- The bench runs the product's own engine, which its manifest puts on the class path. -->
    <manifestclasspath property="engine" jarfile="${batch}/sdk/regimen-testing.jar">
      <classpath>
        <fileset dir="${batch}/plugins" includes="*.jar" excludes="org.regimen.launcher_*,org.eclipse.*,org.osgi.*,org.apache.felix.*,org.apache.pdfbox.*,picocli*,org.regimen.estimator.*,org.regimen.batch_*,org.regimen.readers_*,org.regimen.report_*"/>
      </classpath>
    </manifestclasspath>
    <jar destfile="${sdk}/regimen-testing.jar" basedir="${root}/bundles/org.regimen.sdk/target/classes" includes="org/**">
      <manifest>
        <attribute name="Class-Path" value="${engine}"/>
      </manifest>
    </jar>

    <copy todir="${work}/sources">
      <fileset dir="${root}/bundles" includes="*/src/main/java/**" excludes="${absent}">
        <filename regex="java.org.regimen.(api|api.model|data|formula|stats|weights|sdk|workbench.extension)[/\\][^/\\]+$"/>
      </fileset>
      <cutdirsmapper dirs="4"/>
    </copy>
    <jar destfile="${sdk}/regimen-api-sources.jar" basedir="${work}/sources"/>
    <javadoc destdir="${sdk}/javadoc" sourcepath="${work}/sources" access="public" encoding="UTF-8" windowtitle="Regimen API" failonerror="true" useexternalfile="true"
        packagenames="org.regimen.*" additionalparam="-quiet -notimestamp -Xdoclint:none -J-XX:TieredStopAtLevel=1">
      <classpath>
        <fileset dir="${home}/plugins" includes="*.jar"/>
        <pathelement path="${libraries}"/>
      </classpath>
    </javadoc>
    <jar destfile="${sdk}/regimen-api-javadoc.jar" basedir="${sdk}/javadoc"/>
    <copy file="${root}/docs/plug-ins.md" todir="${sdk}"/>
  </target>
</project>
