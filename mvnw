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

exec "$maven/bin/mvn" "$@"
