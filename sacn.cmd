@echo off
rem Runs the sacn command. In a checkout it first builds the jar if that is missing or stale, and honours JAVA_HOME.
rem In a package with a runtime of its own it uses that. Honours JAVA_OPTS.
setlocal
set "SACN_ROOT=%~dp0"
set "SACN_JAR=%SACN_ROOT%lib\sacn.jar"
set "SACN_JAVA=%SACN_ROOT%runtime\bin\java.exe"
if exist "%SACN_JAR%" goto run

set "SACN_JAR=%SACN_ROOT%cli\target\sacn.jar"
set "SACN_JAVA=java"
for %%F in (java.exe) do if not "%%~$PATH:F"=="" set "SACN_JAVA=%%~$PATH:F"
if defined JAVA_HOME set "SACN_JAVA=%JAVA_HOME%\bin\java.exe"
"%SACN_JAVA%" -version >nul 2>&1 || goto no_java
if not exist "%SACN_JAR%" goto build

rem Exit status 3 means stale. Files dated in the future are left out, or they would be built for ever.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:SACN_ROOT; $built = (Get-Item -LiteralPath $env:SACN_JAR).LastWriteTime; $now = Get-Date; $files = @(Get-Item pom.xml, bom\pom.xml); foreach ($m in (Get-ChildItem -Directory).Name) { if (-not (Test-Path ($m + '\src\main\java\module-info.java'))) { continue }; $files += Get-Item ($m + '\pom.xml'); $files += Get-ChildItem -Recurse ($m + '\src\main') }; foreach ($f in $files) { if ($f.LastWriteTime -gt $built -and $f.LastWriteTime -le $now) { exit 3 } }" >nul 2>&1 <nul
if not "%errorlevel%"=="3" goto run

:build
where mvn >nul 2>&1 || goto no_maven
echo sacn: building "%SACN_JAR%" 1>&2
pushd "%SACN_ROOT%"
call mvn -q -Dquick -Dmaven.test.skip=true -pl cli -am package 1>&2 <nul
set "SACN_STATUS=%errorlevel%"
rmdir /s /q cli\target\class-archives 2>nul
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
set "SACN_COLLECTOR=-XX:+UseSerialGC -XX:InitialRAMPercentage=3"
(set JAVA_ & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS) 2>nul | findstr /r /c:"-XX:.Use.*GC" >nul && set "SACN_COLLECTOR="
set "SACN_SHARING="
(set JAVA_ & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS) 2>nul | findstr /r /c:"Xshare" /c:"XX:.*Archive" /c:"XX:.*AOT" /c:"UseZGC" /c:"UseCompressed" /c:"UseCompactObject" >nul || call :share_classes
"%SACN_JAVA%" %SACN_COLLECTOR% -XX:+IgnoreUnrecognizedVMOptions -XX:InlineSmallCode=1000 -XX:-UsePerfData %JAVA_OPTS% %SACN_SHARING% -jar "%SACN_JAR%" %*
exit /b %errorlevel%

:share_classes
rem The archive fits one jar in one place, and one Java. An empty folder that is named after them says which.
for %%F in ("%SACN_JAR%") do set "SACN_SHARED=%%~dpFclass-archives" & set "SACN_PLACE=%%~pF" & set "SACN_AGES=%%~tF %%~zF"
for %%F in ("%SACN_JAVA%") do set "SACN_AGES=%SACN_AGES% %%~tF"
set "SACN_AGES=%SACN_AGES:/=-%"
set "SACN_NOTE=%SACN_SHARED%%SACN_PLACE%%SACN_AGES::=-%.note"
if not exist "%SACN_NOTE%" call :make_archive
if exist "%SACN_SHARED%\sacn.jsa" set SACN_SHARING="-XX:SharedArchiveFile=%SACN_SHARED%\sacn.jsa" "-Xlog:cds*=off"
exit /b 0

:make_archive
rmdir /s /q "%SACN_SHARED%" 2>nul
mkdir "%SACN_NOTE%" 2>nul || exit /b 0
setlocal
set "JAVA_TOOL_OPTIONS=" & set "JDK_JAVA_OPTIONS=" & set "_JAVA_OPTIONS="
"%SACN_JAVA%" -cp "%SACN_JAR%" io.sacn4j.cli.startup.ClassArchive "%SACN_SHARED%\sacn.jsa" >nul 2>&1 <nul
exit /b 0
