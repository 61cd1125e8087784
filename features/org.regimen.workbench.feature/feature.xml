<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.regimen.workbench.feature" label="Regimen workbench" version="0.2.0.qualifier">
  <plugin id="org.regimen.workbench" version="0.0.0"/>
  <plugin id="org.regimen.workbench.collections" version="0.0.0"/>
  <!-- Needed at run time, though no manifest requires them. -->
  <plugin id="com.github.weisj.jsvg" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" version="0.0.0" os="linux" ws="gtk" arch="x86_64"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" version="0.0.0" os="win32" ws="win32" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" version="0.0.0" os="macosx" ws="cocoa" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" version="0.0.0" os="macosx" ws="cocoa" arch="aarch64"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.collections.impl" version="0.0.0"/>
  <plugin id="slf4j.simple" version="0.0.0"/>
  <plugin id="wrapped.batik-constants" version="0.0.0"/>
  <plugin id="wrapped.batik-i18n" version="0.0.0"/>
  <plugin id="wrapped.batik-util" version="0.0.0"/>
  <plugin id="wrapped.xmlgraphics-commons" version="0.0.0"/>
  <plugin id="wrapped.xml-apis-ext" version="0.0.0"/>
</feature>
