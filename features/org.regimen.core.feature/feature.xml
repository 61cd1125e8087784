<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.regimen.core.feature" label="Regimen core" version="0.2.0.qualifier">
  <plugin id="org.regimen.stats" version="0.0.0"/>
  <plugin id="org.regimen.data" version="0.0.0"/>
  <plugin id="org.regimen.formula" version="0.0.0"/>
  <plugin id="org.regimen.api" version="0.0.0"/>
  <plugin id="org.regimen.weights" version="0.0.0"/>
  <plugin id="org.regimen.study" version="0.0.0"/>
  <plugin id="org.regimen.persontime" version="0.0.0"/>
  <plugin id="org.regimen.engine" version="0.0.0"/>
  <plugin id="org.regimen.report" version="0.0.0"/>
  <plugin id="org.regimen.simulation" version="0.0.0"/>
  <plugin id="org.regimen.readers" version="0.0.0"/>
  <plugin id="org.regimen.plugins" version="0.0.0"/>
  <plugin id="org.regimen.authoring" version="0.0.0"/>
  <plugin id="org.regimen.batch" version="0.0.0"/>
  <plugin id="org.regimen.launcher" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.app" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.common" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.registry" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.osgi" version="0.0.0"/>
</feature>
