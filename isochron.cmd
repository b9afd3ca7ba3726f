@echo off
rem Runs Isochron from this checkout, building it first if it is new or has changed.
setlocal
set "ISOCHRON_ROOT=%~dp0"
set "STAMP=%~dp0app\target\isochron.built"
if not exist "%STAMP%" goto build
if not exist "%~dp0app\target\isochron\lib\isochron-app.jar" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:ISOCHRON_ROOT; $built = (Get-Item -LiteralPath $env:STAMP).LastWriteTime; $all = @(Get-Item pom.xml, */pom.xml, patches) + @(Get-Item */src/main, patches | Get-ChildItem -Recurse); if ($all | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
    echo isochron: building needs Maven and a JDK, 17 or later, but mvn is not on the PATH. 1>&2
    exit /b 1
)
echo isochron: building. The first time, this fetches libraries and takes a minute or so... 1>&2
del /q "%STAMP%" "%~dp0app\target\classes\isochron\app\library\patches\*.isochron" 2>nul
pushd "%~dp0"
call mvn --batch-mode --quiet --projects app --also-make -Dmaven.test.skip=true package 1>&2
set "RESULT=%ERRORLEVEL%"
popd
if not "%RESULT%"=="0" (
    echo isochron: the build failed. 1>&2
    exit /b 1
)
echo built>"%STAMP%"

:run
"%~dp0app\target\isochron\isochron.cmd" %*
