@echo off
rem Runs clfgen from wherever its archive was unpacked.
rem
rem   JAVA_HOME      the JDK to use, 17 or later; default: the java on the PATH
rem   CLFGEN_OPTS    more flags for the JVM, such as -Xmx256m
setlocal EnableExtensions DisableDelayedExpansion

set "CLFGEN_JAVA=java.exe"
if defined JAVA_HOME set "CLFGEN_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%CLFGEN_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo clfgen: error: there is no java; install a JDK 17 or later, and put it on the PATH or in JAVA_HOME 1>&2
exit /b 1

:run
rem The first line of java -version is like: openjdk version "17.0.15". Java 8 calls itself 1.8.
set "CLFGEN_VERSION=17"
for /f "tokens=3" %%v in ('call "%CLFGEN_JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do (
  for /f "delims=.-+" %%m in ("%%~v") do set "CLFGEN_VERSION=%%m"
)
if %CLFGEN_VERSION% geq 17 goto recent
echo clfgen: error: "%CLFGEN_JAVA%" is older than Java 17; put a JDK 17 or later on the PATH or in JAVA_HOME 1>&2
exit /b 1

:recent
rem Only a simulation runs long enough to repay the optimizing compiler.
set "CLFGEN_COMPILER=-XX:TieredStopAtLevel=1"
if "%~1"=="simulate" set "CLFGEN_COMPILER="

rem The tool writes UTF-8, and the console gets its own code page back afterwards. Some languages end
rem the answer of chcp with a full stop. Without "<nul", chcp would swallow piped input.
set "CLFGEN_PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "CLFGEN_PAGE=%%p"
if defined CLFGEN_PAGE chcp 65001 <nul >nul

"%CLFGEN_JAVA%" %CLFGEN_COMPILER% -XX:-UsePerfData %CLFGEN_OPTS% -cp "%~dp0..\lib\*" org.clfgen.cli.Main %*
set "CLFGEN_EXIT=%ERRORLEVEL%"
if defined CLFGEN_PAGE chcp %CLFGEN_PAGE% <nul >nul
exit /b %CLFGEN_EXIT%
