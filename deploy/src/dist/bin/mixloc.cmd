@echo off
rem Runs mixloc on Windows. UNTESTED: no Windows machine has run this file.
rem JAVA_HOME chooses the Java; MIXLOC_JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "MIXLOC_HOME=%~dp0.."
set "MIXLOC_JAVA=java"
if defined JAVA_HOME set "MIXLOC_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (dir "%MIXLOC_JAVA%" >nul 2>nul) else (where java >nul 2>nul)
if errorlevel 1 goto nojava

set "MIXLOC_LIBRARIES=%MIXLOC_HOME%\lib\*"
if "%~1"=="check" set "MIXLOC_LIBRARIES=%MIXLOC_LIBRARIES%;%MIXLOC_HOME%\lib\check\*"

rem Java refuses two collectors.
set "MIXLOC_COLLECTOR=-XX:+UseParallelGC"
set | findstr /i /b "MIXLOC_JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr "UseSerialGC UseParallelGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC" >nul
if not errorlevel 1 set "MIXLOC_COLLECTOR="

rem Ours would override a size in JAVA_TOOL_OPTIONS, which Java reads first.
set "MIXLOC_HEAP=-XX:MaxRAMPercentage=70"
set | findstr /i /b "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS=" | findstr "MaxRAM" >nul
if not errorlevel 1 set "MIXLOC_HEAP="

"%MIXLOC_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+IgnoreUnrecognizedVMOptions ^
  --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ^
  %MIXLOC_HEAP% %MIXLOC_COLLECTOR% %MIXLOC_JAVA_OPTS% ^
  -cp "%MIXLOC_LIBRARIES%" org.mixloc.cli.Main %*
exit /b %errorlevel%

:nojava
echo mixloc: cannot find Java; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 2
