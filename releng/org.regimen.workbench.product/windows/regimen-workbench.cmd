@echo off
rem Opens the workbench. JAVA_OPTS holds options for the JVM, such as -Xmx8g.
rem The console stays open after a failure, so that its message can be read.
call "%~dp0regimen.cmd" workbench %* || pause
