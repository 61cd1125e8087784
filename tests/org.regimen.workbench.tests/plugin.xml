<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.regimen.workbench.pages">
    <studyPage name="Notes" estimator="every-option" class="org.regimen.workbench.tests.TitlePage"/>
    <studyPage name="Broken" estimator="every-option" class="org.regimen.workbench.tests.Absent"/>
    <resultPage name="Row count" class="org.regimen.workbench.tests.RowCountPage"/>
  </extension>
</plugin>
