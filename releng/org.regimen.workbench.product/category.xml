<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="regimen" label="Regimen"/>
  <feature id="org.regimen.core.feature"><category name="regimen"/></feature>
  <feature id="org.regimen.estimators.feature"><category name="regimen"/></feature>
  <feature id="org.regimen.workbench.feature"><category name="regimen"/></feature>
</site>
