@echo off
rem Runs a Regimen command. JAVA_OPTS holds options for the JVM, such as -Xmx8g.
setlocal
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME where /q java.exe || goto missing
if defined JAVA_HOME if not exist "%java%" goto missing
for %%j in ("%~dp0..\plugins\org.regimen.launcher_*.jar") do set "jar=%%~fj"
"%java%" -XX:MaxRAMPercentage=75 -Xss8m -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -Djava.awt.headless=true -Duser.language=en -Duser.country=US -jar "%jar%" %*
exit /b %ERRORLEVEL%

:missing
echo Regimen needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b 1
