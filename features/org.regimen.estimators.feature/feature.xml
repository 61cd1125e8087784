<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.regimen.estimators.feature" label="Regimen estimators" version="0.2.0.qualifier">
  <plugin id="org.regimen.estimator.ipwkm" version="0.0.0"/>
  <plugin id="org.regimen.estimator.msmcox" version="0.0.0"/>
  <plugin id="org.regimen.estimator.casecohort" version="0.0.0"/>
  <plugin id="org.regimen.estimator.gformula" version="0.0.0"/>
  <plugin id="org.regimen.estimator.gcomputation" version="0.0.0"/>
  <plugin id="org.regimen.estimator.snaft" version="0.0.0"/>
</feature>
