<?xml version="1.0" encoding="UTF-8"?>
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="every-option">
  <implementation class="org.regimen.workbench.tests.EveryOption"/>
  <service>
    <provide interface="org.regimen.api.Estimator"/>
  </service>
</scr:component>
