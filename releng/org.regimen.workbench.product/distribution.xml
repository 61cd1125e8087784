<?xml version="1.0" encoding="UTF-8"?>
<!-- Completes the desktop product of each platform that was built, and packs it. -->
<project name="distribution" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <import file="../org.regimen.product/packaging.xml"/>
  <property name="products" location="target/products"/>
  <property name="desktop" location="${products}/regimen-workbench"/>
  <property name="out" location="${root}/releng/target"/>
  <property name="host" value="${host.os}/${host.ws}/${host.arch}"/>
  <loadresource property="version">
    <string value="${project.version}"/>
    <filterchain><replacestring from="-SNAPSHOT" to=""/></filterchain>
  </loadresource>
  <property name="name" value="regimen-${version}"/>
  <property name="scripts" value="**/bin/regimen,**/bin/regimen-workbench,**/MacOS/*"/>
  <property name="p2.state" value="p2/**,artifacts.xml"/>

  <!-- Runs a target for each platform whose product is there. -->
  <macrodef name="each">
    <attribute name="target"/>
    <sequential>
      <on target="@{target}" platform="linux/gtk/x86_64" label="linux-x86_64"/>
      <on target="@{target}" platform="win32/win32/x86_64" label="windows-x86_64"/>
      <on target="@{target}" platform="macosx/cocoa/x86_64" label="macos-x86_64"/>
      <on target="@{target}" platform="macosx/cocoa/aarch64" label="macos-aarch64"/>
    </sequential>
  </macrodef>
  <macrodef name="on">
    <attribute name="target"/>
    <attribute name="platform"/>
    <attribute name="label"/>
    <sequential>
      <local name="built"/>
      <available property="built" file="${desktop}/@{platform}"/>
      <antcall target="@{target}" if:set="built">
        <param name="home" location="${desktop}/@{platform}"/>
        <param name="batch" location="${products}/regimen-commands/@{platform}"/>
        <param name="label" value="@{label}"/>
      </antcall>
    </sequential>
  </macrodef>

  <!-- p2 nests a macOS product in an application folder; here all platforms have one layout. -->
  <macrodef name="flatten">
    <attribute name="dir"/>
    <sequential>
      <move todir="@{dir}" quiet="true" failonerror="false">
        <fileset dir="@{dir}/Eclipse.app/Contents/Eclipse" erroronmissingdir="false"/>
      </move>
      <delete dir="@{dir}/Eclipse.app"/>
    </sequential>
  </macrodef>

  <target name="complete">
    <each target="-layout"/>
    <antcall target="sdk">
      <param name="home" location="${desktop}/${host}"/>
      <param name="batch" location="${products}/regimen-commands/${host}"/>
    </antcall>
    <each target="-additions"/>
  </target>

  <!-- Commands start from the batch product's short list of bundles. -->
  <target name="-layout">
    <flatten dir="${home}"/>
    <flatten dir="${batch}"/>
    <copy todir="${home}/configuration/batch" overwrite="true">
      <fileset dir="${batch}/configuration" includes="config.ini,*/bundles.info"/>
    </copy>
    <copy todir="${home}/plugins">
      <fileset dir="${batch}/plugins"/>
    </copy>
    <chmod dir="${home}" includes="${scripts}" perm="755"/>
  </target>

  <target name="-additions" depends="notices">
    <copy todir="${home}/sdk">
      <fileset dir="${desktop}/${host}/sdk"/>
    </copy>
  </target>

  <target name="archives">
    <delete dir="${out}"/>
    <mkdir dir="${out}"/>
    <mkdir dir="target/windows/bin"/>
    <fixcrlf srcdir="windows" destdir="target/windows/bin" eol="crlf"/>
    <each target="-archive"/>
  </target>

  <fileset id="manual" dir="${root}" includes="README.md,docs/**,examples/**" excludes="**/target/**,**/*-results/**"/>

  <target name="-archive">
    <condition property="windows"><contains string="${label}" substring="windows"/></condition>
    <condition property="macos"><contains string="${label}" substring="macos"/></condition>
    <condition property="inside" value="${name}/Regimen.app/Contents/Eclipse" else="${name}"><isset property="macos"/></condition>
    <zip destfile="${out}/${name}-${label}.zip" if:set="windows">
      <zipfileset dir="${home}" prefix="${name}" excludes="bin/**,${p2.state}"/>
      <zipfileset dir="target/windows" prefix="${name}"/>
      <zipfileset refid="manual" prefix="${name}"/>
    </zip>
    <tar destfile="${out}/${name}-${label}.tar.gz" compression="gzip" longfile="posix" unless:set="windows">
      <tarfileset dir="${home}" prefix="${inside}" excludes="${scripts},${p2.state}"/>
      <tarfileset dir="${home}" prefix="${inside}" includes="${scripts}" filemode="755"/>
      <tarfileset dir="macos" prefix="${name}" excludes="${scripts}" if:set="macos"/>
      <tarfileset dir="macos" prefix="${name}" includes="${scripts}" filemode="755" if:set="macos"/>
      <tarfileset refid="manual" prefix="${name}"/>
    </tar>
  </target>

  <!-- The batch product has no native code, so one archive serves every platform. -->
  <target name="batch-archive" depends="archives">
    <property name="alone" location="${root}/releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64"/>
    <zip destfile="${out}/${name}-batch.zip">
      <zipfileset dir="${alone}" prefix="${name}-batch" excludes="${scripts},${p2.state}"/>
      <zipfileset dir="${alone}" prefix="${name}-batch" includes="${scripts}" filemode="755"/>
      <zipfileset dir="target/windows" prefix="${name}-batch" includes="bin/regimen.cmd"/>
      <zipfileset refid="manual" prefix="${name}-batch"/>
    </zip>
  </target>

  <target name="site">
    <zip destfile="${out}/${name}-p2.zip">
      <fileset dir="target/repository"/>
      <fileset dir="${desktop}/${host}" includes="LICENSE,THIRD-PARTY.txt"/>
    </zip>
  </target>

  <!-- jpackage puts all its input on the class path, so it is given the launcher alone. -->
  <target name="image">
    <property name="home" location="${desktop}/${host}"/>
    <property name="work" location="target/image"/>
    <delete dir="${work}"/>
    <copy todir="${work}/input">
      <fileset dir="${home}" includes="plugins/org.regimen.launcher_*.jar"/>
    </copy>
    <pathconvert property="launcher">
      <fileset dir="${work}/input"/>
      <flattenmapper/>
    </pathconvert>
    <condition property="macos"><os family="mac"/></condition>
    <condition property="app" value="regimen-workbench.app/Contents/app"><isset property="macos"/></condition>
    <condition property="app" value="regimen-workbench/app" else="regimen-workbench/lib/app"><os family="windows"/></condition>
    <condition property="thread" value="-XstartOnFirstThread" else=""><isset property="macos"/></condition>
    <property name="options" value="${thread} --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=75 -Xss8m -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true -Duser.language=en -Duser.country=US -Dregimen.options=JAVA_TOOL_OPTIONS"/>
    <echo file="${work}/regimen.properties">java-options=${options} -XX:+UseSerialGC${line.separator}win-console=true${line.separator}</echo>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type app-image --name regimen-workbench --vendor Regimen"/>
      <!-- macOS takes no version that starts with 0. -->
      <arg line="--app-version ${version}" unless:set="macos"/>
      <arg value="--input"/><arg file="${work}/input"/>
      <arg value="--dest"/><arg file="${out}/image"/>
      <arg value="--main-jar"/><arg value="plugins/${launcher}"/>
      <arg value="--java-options"/><arg value="${options} -Dregimen.desktop=true"/>
      <arg value="--add-launcher"/><arg value="regimen=${work}/regimen.properties"/>
      <arg line="--add-modules java.se,jdk.charsets,jdk.incubator.vector,jdk.management,jdk.unsupported,jdk.xml.dom,jdk.zipfs"/>
      <arg value="--jlink-options"/><arg value="--no-header-files --no-man-pages"/>
    </exec>
    <copy todir="${out}/image/${app}">
      <fileset dir="${home}" excludes="${p2.state}"/>
      <fileset refid="manual"/>
    </copy>
    <chmod dir="${out}/image/${app}" includes="${scripts}" perm="755"/>
  </target>
</project>
