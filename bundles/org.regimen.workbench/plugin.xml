<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="pages" name="Pages of studies and results" schema="schema/pages.exsd"/>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.regimen.workbench.WorkbenchApplication"/>
    </application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.regimen.workbench.application" name="Regimen">
      <property name="appName" value="Regimen"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.regimen.workbench.layout" name="Regimen" class="org.regimen.workbench.WindowLayout" fixed="true"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.regimen.workbench.navigator" name="Project" icon="icons/folder.svg" class="org.regimen.workbench.views.NavigatorView"/>
    <view id="org.regimen.workbench.problems" name="Problems" icon="icons/warning.svg" class="org.regimen.workbench.views.ProblemsView"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.regimen.workbench.editor" name="Regimen" icon="icons/regimen.svg" class="org.regimen.workbench.PaneEditor"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.regimen.workbench.new" name="New Study"/>
    <command id="org.regimen.workbench.open" name="Open"/>
    <command id="org.regimen.workbench.save" name="Save"/>
    <command id="org.regimen.workbench.close" name="Close"/>
    <command id="org.regimen.workbench.quit" name="Quit"/>
    <command id="org.regimen.workbench.undo" name="Undo"/>
    <command id="org.regimen.workbench.redo" name="Redo"/>
    <command id="org.regimen.workbench.find" name="Find"/>
    <command id="org.regimen.workbench.run" name="Run"/>
    <command id="org.regimen.workbench.cancel" name="Cancel Run"/>
    <command id="org.regimen.workbench.start" name="Start Page"/>
    <command id="org.regimen.workbench.plugins" name="Plug-ins"/>
    <command id="org.regimen.workbench.compare" name="Compare Runs"/>
    <command id="org.regimen.workbench.shortcuts" name="Keyboard Shortcuts"/>
    <command id="org.regimen.workbench.about" name="About Regimen"/>
  </extension>
  <!-- A scheme with no parent, so that none of an IDE's shortcuts is bound. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.regimen.workbench.keys" name="Regimen"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.new" sequence="M1+N"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.open" sequence="M1+O"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.save" sequence="M1+S"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.close" sequence="M1+W"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.quit" sequence="M1+Q"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.undo" sequence="M1+Z"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.redo" sequence="M1+Y"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.find" sequence="M1+F"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.run" sequence="M1+R"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.cancel" sequence="M1+."/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.shortcuts" sequence="F1"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.regimen.workbench.redo" sequence="M1+M2+Z"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.eclipse.ui.edit.cut" sequence="M1+X"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.eclipse.ui.edit.copy" sequence="M1+C"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.eclipse.ui.edit.paste" sequence="M1+V"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.eclipse.ui.edit.selectAll" sequence="M1+A"/>
    <key schemeId="org.regimen.workbench.keys" commandId="org.eclipse.ui.window.activateEditor" sequence="F12"/>
  </extension>
</plugin>
