@echo off
rem Runs the sacn command, building it first if the jar is missing or stale. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "SACN_ROOT=%~dp0"
set "SACN_JAR=%SACN_ROOT%cli\target\sacn.jar"
set "SACN_JAVA=java"
if defined JAVA_HOME set "SACN_JAVA=%JAVA_HOME%\bin\java.exe"
"%SACN_JAVA%" -version >nul 2>&1 || goto no_java
if not exist "%SACN_JAR%" goto build

rem Exit status 3 means stale. Files dated in the future are left out, or they would be built for ever.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:SACN_ROOT; $built = (Get-Item -LiteralPath $env:SACN_JAR).LastWriteTime; $now = Get-Date; $files = @(Get-Item pom.xml); foreach ($m in (Get-ChildItem -Directory).Name) { if (-not (Test-Path ($m + '\src\main\java\module-info.java'))) { continue }; $files += Get-Item ($m + '\pom.xml'); $files += Get-ChildItem -Recurse ($m + '\src\main') }; foreach ($f in $files) { if ($f.LastWriteTime -gt $built -and $f.LastWriteTime -le $now) { exit 3 } }" >nul 2>&1 <nul
if not "%errorlevel%"=="3" goto run

:build
where mvn >nul 2>&1 || goto no_maven
echo sacn: building "%SACN_JAR%" 1>&2
pushd "%SACN_ROOT%"
call mvn -q -Dquick -Dmaven.test.skip=true -pl cli -am package 1>&2 <nul
set "SACN_STATUS=%errorlevel%"
popd
if "%SACN_STATUS%"=="0" goto run
echo sacn: the build failed; it needs a JDK, version 17 or later, and no other sacn running 1>&2
exit /b 1

:no_java
echo sacn: Java was not found; install a JDK, version 17 or later, or correct JAVA_HOME 1>&2
exit /b 1

:no_maven
echo sacn: cannot build: Maven is not on the PATH; install Maven 3.6.3 or later 1>&2
if not exist "%SACN_JAR%" exit /b 1

:run
rem The same options as the script "sacn", which gives the reasons.
set "SACN_COLLECTOR=-XX:+UseSerialGC"
(set JAVA_ & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS) 2>nul | findstr /r /c:"-XX:.Use.*GC" >nul && set "SACN_COLLECTOR="
"%SACN_JAVA%" %SACN_COLLECTOR% -XX:-UsePerfData %JAVA_OPTS% -jar "%SACN_JAR%" %*
exit /b %errorlevel%
