@echo off
rem Starts the Isochron that is in the folder lib beside this file. ISOCHRON_OPTS adds options for the JVM.
setlocal
set "LIB=%~dp0lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A package has JavaFX for every platform, and a build has it for the machine that made it.
set "JAVAFX=%LIB%\javafx-win"
if not exist "%JAVAFX%" set "JAVAFX=%LIB%\javafx"
set MODE="@%LIB%\live.options" "-Disochron.jit=%LIB%\jit.json"
set "COLLECTOR=UseZGC"
for /f "usebackq eol=#" %%c in ("%LIB%\batch.commands") do if "%~1"=="%%c" set "COLLECTOR=UseSerialGC"
if "%COLLECTOR%"=="UseSerialGC" set MODE="@%LIB%\batch.options"

rem The JVM refuses two collectors, so ours is turned off again if the user names another.
set "THEIRS=."
if defined JAVA_TOOL_OPTIONS set "THEIRS=%THEIRS% %JAVA_TOOL_OPTIONS:"=%"
if defined JDK_JAVA_OPTIONS set "THEIRS=%THEIRS% %JDK_JAVA_OPTIONS:"=%"
if defined ISOCHRON_OPTS set "THEIRS=%THEIRS% %ISOCHRON_OPTS:"=%"
if defined _JAVA_OPTIONS set "THEIRS=%THEIRS% %_JAVA_OPTIONS:"=%"
set "OFF="
if not "%THEIRS:+UseParallelGC=%"=="%THEIRS%" set "OFF=-XX:-%COLLECTOR%"
if not "%THEIRS:+UseG1GC=%"=="%THEIRS%" set "OFF=-XX:-%COLLECTOR%"
if not "%THEIRS:+UseShenandoahGC=%"=="%THEIRS%" set "OFF=-XX:-%COLLECTOR%"
if not "%THEIRS:+UseEpsilonGC=%"=="%THEIRS%" set "OFF=-XX:-%COLLECTOR%"
if not "%THEIRS:+AggressiveHeap=%"=="%THEIRS%" set "OFF=-XX:-%COLLECTOR%"
if "%COLLECTOR%"=="UseZGC" if not "%THEIRS:+UseSerialGC=%"=="%THEIRS%" set "OFF=-XX:-UseZGC"
if "%COLLECTOR%"=="UseZGC" if not "%THEIRS:-UseZGC=%"=="%THEIRS%" set "OFF=-XX:-UseZGC"
if "%COLLECTOR%"=="UseSerialGC" if not "%THEIRS:+UseZGC=%"=="%THEIRS%" set "OFF=-XX:-UseSerialGC"
if "%COLLECTOR%"=="UseSerialGC" if not "%THEIRS:-UseSerialGC=%"=="%THEIRS%" set "OFF=-XX:-UseSerialGC"

"%JAVA%" "@%LIB%\jvm.options" %MODE% %OFF% %ISOCHRON_OPTS% --module-path "%JAVAFX%" --add-modules javafx.controls --class-path "%LIB%\*" isochron.app.Main %*
if %ERRORLEVEL% equ 9009 echo isochron: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
