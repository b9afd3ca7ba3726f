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
rem Expansion is delayed so that quotes in the user's options do no harm, and only here, since it would eat the ! in a path.
setlocal EnableDelayedExpansion
set "THEIRS=. !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !ISOCHRON_OPTS! !_JAVA_OPTIONS!"
set "OFF="
for %%g in (UseSerialGC UseParallelGC UseG1GC UseShenandoahGC UseEpsilonGC UseZGC AggressiveHeap) do (
    if not "%%g"=="%COLLECTOR%" if not "!THEIRS:+%%g=!"=="!THEIRS!" set "OFF=-XX:-%COLLECTOR%"
)
if not "!THEIRS:-%COLLECTOR%=!"=="!THEIRS!" set "OFF=-XX:-%COLLECTOR%"
endlocal & set "OFF=%OFF%"

"%JAVA%" "@%LIB%\jvm.options" %MODE% %OFF% %ISOCHRON_OPTS% --module-path "%JAVAFX%" --add-modules javafx.controls --class-path "%LIB%\*" isochron.app.Main %*
if %ERRORLEVEL% equ 9009 echo isochron: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
