@echo off
rem Runs Secchi from its package on Windows. The script named secchi explains the options.
setlocal
set "root=%~dp0.."
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if exist "%root%\runtime\bin\java.exe" set "java=%root%\runtime\bin\java.exe"
set "memory=-XX:+UseSerialGC -Xms32m -Xmn16m"
if "%~1"=="measure" set "memory=-XX:+UseG1GC -XX:MaxRAMPercentage=50"
if "%~1"=="compare" set "memory=-XX:+UseG1GC -XX:MaxRAMPercentage=50"
set "PATH=%root%\app\natives;%PATH%"
"%java%" "@%root%\config\jvm.options" %memory% "-XX:AOTCache=%root%\app\secchi.aot" ^
  "-Djava.library.path=%root%\app\natives" -Dorg.bytedeco.javacpp.cacheLibraries=false ^
  -Dorg.bytedeco.javacpp.pathsFirst=true "-Dsecchi.clips=%root%\test-videos" ^
  %JAVA_OPTS% -jar "%root%\app\secchi.jar" %*
exit /b %ERRORLEVEL%
