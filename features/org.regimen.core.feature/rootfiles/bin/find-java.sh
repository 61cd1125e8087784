# shellcheck shell=sh
# Read by the launchers. Sets java to the runtime that came with the install in $home, if there is
# one, and else to the user's.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if [ "${home:?}" != "${home%/app}" ]; then
  for bundled in "${home%/app}/runtime/bin/java" "${home%/app}/runtime/Contents/Home/bin/java"; do
    if [ -x "$bundled" ]; then
      java=$bundled
    fi
  done
fi
if ! command -v "$java" >/dev/null 2>&1; then
  echo "Regimen needs Java 17 or later. Install it, or set JAVA_HOME." >&2
  exit 1
fi

# In the C locale Java could not open a file whose name is not ASCII.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
  export LC_ALL=C.UTF-8
fi
