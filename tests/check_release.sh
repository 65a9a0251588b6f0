#!/bin/sh
# Installs from the tarball, and from a clone, and checks that the result works with the sources gone.
# usage: tests/check_release.sh TARBALL    (from the top of the repository)
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check_installed() {
    (cd "$scratch/sources" && make -s -j "$(getconf _NPROCESSORS_ONLN)" install prefix="$scratch/prefix") >/dev/null
    rm -rf "$scratch/sources"
    printf 'import List\nf : a -> ()\nf x = sink @a x\n' |
        "$scratch/prefix/bin/freest-annotate" --add --write --quiet - | grep -q 'forall a:\*T'
    for file in man/man1/freest-annotate.1 man/man7/freest-kinds.7 bash-completion/completions/freest-annotate; do
        test -s "$scratch/prefix/share/$file"
    done
    rm -rf "$scratch/prefix"
    echo "installed from $1"
}

mkdir "$scratch/sources"
tar xzf "$1" -C "$scratch/sources" --strip-components=1
(cd "$scratch/sources" && ./configure --quiet)
check_installed 'the tarball'

git clone --quiet "file://$PWD" "$scratch/sources" 2>/dev/null
"$scratch/sources/bootstrap" build >/dev/null
check_installed 'a clone'
