#!/bin/sh
# Runs Maven 3.9, which Tycho needs. The installed Maven fetches it once, by its coordinates, so
# the download goes through whatever mirror the user has set up.
set -eu

version=3.9.16
cache=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/regimen
maven=$cache/apache-maven-$version

if [ ! -x "$maven/bin/mvn" ]; then
  if ! command -v mvn >/dev/null 2>&1; then
    echo "mvnw: Maven is not installed. Install version 3.6.3 or later and put mvn on the PATH." >&2
    exit 1
  fi
  echo "mvnw: fetching Maven $version" >&2
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/fetch.XXXXXX")
  # Outside the reactor: an older Maven would fail on loading Tycho.
  if ! (cd "$scratch" && mvn -q -B org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack \
    "-Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin" "-DoutputDirectory=$scratch" >&2); then
    rm -rf "$scratch"
    echo "mvnw: Maven $version could not be fetched. Check the network and Maven's settings.xml." >&2
    exit 1
  fi
  [ -d "$maven" ] || mv "$scratch/apache-maven-$version" "$maven"
  rm -rf "$scratch"
fi

# The workbench's tests open its window, so they need a display.
case " $* " in
  *' verify '* | *' install '* | *' integration-test '*) tests_window=yes ;;
  *) tests_window= ;;
esac
if [ -z "$tests_window" ] || { [ -n "${DISPLAY:-}" ] && [ "$(uname)" = Linux ]; }; then
  exec "$maven/bin/mvn" "$@"
fi
unset DISPLAY
if [ "$(uname)" = Linux ] && command -v xvfb-run >/dev/null 2>&1 && command -v xauth >/dev/null 2>&1; then
  exec xvfb-run --auto-servernum --server-args='-screen 0 1280x800x24' "$maven/bin/mvn" "$@"
fi
if [ -n "${CI:-}" ]; then
  echo "mvnw: the workbench's tests cannot be skipped in CI. Install xvfb, xauth and GTK 3." >&2
  exit 1
fi
status=0
"$maven/bin/mvn" "$@" || status=$?
echo "mvnw: the workbench's tests were SKIPPED. They need Linux with GTK 3, and a display or xvfb and xauth." >&2
exit "$status"
